/* What to say of an operation that is no instruction, directive or procedure. */
#include "asm/expander/frame.h"
#include "asm/source/library.h"
#include "cpu/later_instructions.h"

/* Mnemonics of IBM's later machines. cpu/later_instructions.c has those that turn up in object
 * code; these are the ones with a substitute, and those seen only in source. */
static const struct {
    const char *mnemonics; /* parted by commas */
    const char *advice;
} LATER_FAMILIES[] = {
    {"BAS,BRAS,JAS,BRASL,JASL", "use BAL"},
    {"BASR,BASSM", "use BALR"},
    {"ICM,ICMY,ICMH", "use IC, LH or L"},
    {"STCM,STCMY,STCMH", "use STC, STH or ST"},
    {"CLM,CLMY,CLMH,CLCL,CLCLE,CLST", "use CLC"},
    {"MVCL,MVCLE,MVST,MVCIN", "use MVC, in a loop if need be"},
    {"SRP", "use MVO, MP or DP"},
    {"LHI,LGHI,LGFI,LAY,LARL,LAE", "use LA or LH"},
    {"AHI,AGHI,AFI", "use AH, A or LA"},
    {"CHI,CGHI,CFI,CLFI", "use CH or C"},
    {"MHI,MGHI,MS,MSR,MSFI", "use MH or M"},
    {"BRC,BRCL,J,JE,JNE,JH,JNH,JL,JNL,JZ,JNZ,JP,JNP,JM,JNM,JO,JNO,JNOP,JC,JLU,JG,BRU,BRE,BRNE,BRH,"
     "BRNH,BRL,BRNL,BRZ,BRNZ,BRP,BRNP,BRM,BRNM,BRO,BRNO",
     "use BC or its extended mnemonics"},
    {"BRCT,JCT,BRCTG,BCTG,BCTGR", "use BCT"},
    {"BRXH,JXH,BRXLE,JXLE", "use BXH or BXLE"},
    {"STCKE,STCKF,CSG,STIDC,SIOF,CLRIO,HDV,RRB,SPX,STPX,STAP,TPROT,PR,PC,PT,SAC,IAC,LAM,STAM,"
     "EAR,SAR,CUSE,CKSM,TRE,TRTR,TP,PKA,UNPKA,EXRL,SAM24,SAM31,SAM64,DXR,LXR,LZDR,LZER,SQD,SQE,"
     "CDFR,CEFR,CFDR,CFER,FIDR,FIER,MEE,MEER,LDE,LDER,LEDR,ADB,ADBR,AEB,AEBR,SDB,SDBR,SEB,SEBR,"
     "MDB,MDBR,DDB,DDBR,DEB,DEBR,CDB,CDBR,CEB,CEBR,SQDBR,SQEBR,CDFBR,CEFBR,CFDBR,CFEBR,TMLL,TMLH,"
     "NILL,NILH,NILF,OILL,OILH,OILF,XILF,IILL,IILH,IILF,LLILL,LLILF,LT,LB,LHR,LLC,LLCR,LLH,LLHR,"
     "LRV,LRVR,STRV,RLL,ALC,ALCR,SLB,SLBR,ML,MLR,DL,DLR,ASI,MVHI,MVHHI,LY,STY,AY,SY,CY,LHY,"
     "ICY,STCY,CIJ,CRJ,CLIJ,CLRJ,LOCR,ARK,SRK,SLLK,SRLK,POPCNT,FLOGR,LG,LGR,LGF,LGFR,LGH,LLGC,"
     "LLGF,LLGFR,LLGH,LLGT,LLGTR,LTG,LTGR,LCGR,LPGR,LNGR,STG,LMG,STMG,AG,AGR,AGF,AGFR,ALG,ALGR,"
     "SG,SGR,SGF,SGFR,SLG,SLGR,MSG,MSGR,MSGF,MLG,MLGR,DSG,DSGR,DSGF,DSGFR,DLG,DLGR,CG,CGR,CGF,"
     "CGFR,CLG,CLGR,NG,NGR,OG,OGR,XG,XGR,SLLG,SRLG,SLAG,SRAG,RLLG,CVDG,CVBG",
     ""},
};

static const char IBM_IO_MACROS[] = "CHECK,CLOSE,DCB,DCBD,DTFCD,DTFPR,GET,OPEN,PUT,READ,WRITE,WTOR";

static bool list_has(const char *list, const char *name)
{
    Span item;
    for (Items items = items_of(span_of(list)); items_next(&items, &item);) {
        if (span_is(item, name)) {
            return true;
        }
    }
    return false;
}

/* NULL unless the instruction came with System/370 or later. Then what to use, perhaps empty. */
static const char *later_instruction_advice(const char *mnemonic)
{
    for (size_t i = 0; i < COUNT_OF(LATER_FAMILIES); i++) {
        if (list_has(LATER_FAMILIES[i].mnemonics, mnemonic)) {
            return LATER_FAMILIES[i].advice;
        }
    }
    return later_instruction_by_mnemonic(mnemonic) != NULL ? "" : NULL;
}

static void report_later_instruction(Assembler *as, const char *mnemonic, const char *advice)
{
    const LaterInstruction *later = later_instruction_by_mnemonic(mnemonic);
    const bool is_370 = later != NULL && strcmp(later->architecture, "System/370") == 0;
    source_error(as, 'I', NULL, "%s is %s, which this machine does not have%s%s", mnemonic,
                 is_370 ? "a System/370 instruction" : "an instruction from System/370 or later",
                 *advice != '\0' ? "; " : "", advice);
}

/* A label of one letter is more often meant as one. */
static bool has_operation_in_column_1(const Assembler *as)
{
    const Fields *fields = as->statement->fields;
    return name_table_find(&as->operations, span_of(fields->label)) != NULL &&
           (strlen(fields->label) > 1 || !span_is_symbol(span_of(fields->operation)));
}

static const char *nearest_operation_hint(Expander *expander, Span name)
{
    Assembler *as = expander->as;
    const char *hint = suggestion(as, name, "", &expander->procedure_names, &as->operations);
    Shelf *shelf;
    for (size_t i = 0; *hint == '\0' && (shelf = library_shelf(as, i)) != NULL; i++) {
        hint = suggestion(as, name, "", &shelf->procedures, NULL);
    }
    return hint;
}

void report_unknown_operation(Expander *expander, const char *name)
{
    Assembler *as = expander->as;
    const char *label = as->statement->fields->label;
    const char *upper = arena_upper_case(&as->scratch, span_of(name));
    const char *advice = later_instruction_advice(upper);
    if (advice != NULL) {
        report_later_instruction(as, upper, advice);
    } else if (has_operation_in_column_1(as)) {
        source_error(as, 'I', label,
                     "%s is in column 1, so it is a label; an operation needs a blank before it",
                     label);
    } else if (list_has(IBM_IO_MACROS, upper)) {
        source_error(as, 'I', NULL,
                     "unknown operation %s: the library does not have IBM's macros for input and "
                     "output; it has XREAD, XPRNT, XREPLY and the like",
                     upper);
    } else if (*name == '\0') {
        source_error(as, 'I', NULL, "this statement has no operation");
    } else {
        const char *hint = nearest_operation_hint(expander, span_of(name));
        source_error(as, 'I', NULL, "unknown operation %.*s%s", SPAN(span_of(name)), hint);
    }
    as->statement->is_wrong = !has_operation_in_column_1(as);
}
