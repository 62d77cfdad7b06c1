#pragma once

#include "solver/model/name_list.h"
