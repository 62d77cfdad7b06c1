#pragma once

#include "solver/io/tables/block_reader.h"

namespace flowfront {

/// Decides what each of SiteFacts::capacities limits, from the site's kind and its arcs: what a source supplies, or
/// what passes through a warehouse. Where neither shows, it adds a doubt. Throws InputError.
void settleCapacities(Reading& reading);

} // namespace flowfront
