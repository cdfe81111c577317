/* The directives that the expander carries out, but for definitions. */
#pragma once

#include "asm/expander/variables.h"

/* Any of them. */
void conditional_directive(Frame *frame, const OperationCode *operation);

void declare_directive(Frame *frame, const OperationCode *operation);
void set_directive(Frame *frame, const OperationCode *operation);
void note_directive(Frame *frame, const OperationCode *operation);

/* The set symbol in the label field, which its first use declares. */
bool read_set_label(Frame *frame, SetType type, bool should_exist, Reference *target);
