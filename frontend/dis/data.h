/* The bytes of a program that are no instructions, as DC and DS statements. */
#pragma once

#include "frontend/dis/survey.h"

typedef struct {
    const char *operation;
    char operand[OPERAND_NAME_SIZE + 16];
    uint32_t length;
} DataStatement;

/* As much as one statement can say, from the address to the next label, instruction or constant. */
DataStatement data_statement(const Survey *survey, uint32_t address);
DataStatement data_address_constant(const Survey *survey, const Relocation *constant);
