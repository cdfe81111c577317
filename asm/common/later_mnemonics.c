/* What to say of a mnemonic from IBM's later machines. cpu/later_instructions.c has those that turn
 * up in object code; these are the ones with a substitute, and those seen only in source. */
#include "asm/common/operations.h"

#include "cpu/later_instructions.h"

static const struct {
    const char *mnemonics; /* parted by commas */
    const char *advice;
} FAMILIES[] = {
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

const char *later_instruction_advice(const char *mnemonic)
{
    for (size_t i = 0; i < COUNT_OF(FAMILIES); i++) {
        Span item;
        for (Items items = items_of(span_of(FAMILIES[i].mnemonics)); items_next(&items, &item);) {
            if (span_is(item, mnemonic)) {
                return FAMILIES[i].advice;
            }
        }
    }
    return later_instruction_by_mnemonic(mnemonic) != NULL ? "" : NULL;
}
