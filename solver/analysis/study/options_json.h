#pragma once

// ImportOptions in a network file. Only what differs from the defaults is written.

#include "solver/io/import_options.h"
#include "solver/io/syntax/json_value.h"

namespace flowfront {

JsonValue optionsJson(const ImportOptions& options);
/// Throws InputError for a value that is malformed, and for an option that this version does not know, since reading
/// the files without it would give another network.
ImportOptions readOptions(const JsonValue& object);

} // namespace flowfront
