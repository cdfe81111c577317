/* The meanings that both interpreters run. */
#pragma once

#include "cpu/semantics/branching.h"
#include "cpu/semantics/character.h"
#include "cpu/semantics/decimal.h"
#include "cpu/semantics/edit.h"
#include "cpu/semantics/fixed_point.h"
#include "cpu/semantics/floating_point.h"
#include "cpu/semantics/logical.h"
