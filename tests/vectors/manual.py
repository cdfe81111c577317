"""Each instruction's opcode and relocation flags, as its own section of UP-7935 gives them.

This is kept apart from the processor's table on purpose: it is what that table is tested against.
Two are assumed: TS is not in the manual, and 9.6 lists the IACW exceptions of LCS but no flags.
"""
RI, ID, RD, IO, RO = 0x10, 0x08, 0x04, 0x02, 0x01
# An operand's relative flag, and its indirect flag.
NONE, BRANCH, ORIGIN, DESTINATION = (0, 0), (RI, 0), (RO, IO), (RD, ID)

_GROUPS = {
    (NONE, NONE): """
        AR 1A  CR 19  DR 1D  LCR 13  LLR 81  LNR 11  LPR 10  LR 18  LTR 12  MR 1C  SLA 8B  SLDA 8F  SR 1B
        SRA 8A  SRDA 8E  ADR 2A  AER 3A  AUR 3E  AWR 2E  CDR 29  CER 39  DDR 2D  DER 3D  HDR 24  HER 34
        LCDR 23  LCER 33  LDR 28  LER 38  LNDR 21  LNER 31  LPDR 20  LPER 30  LTDR 22  LTER 32  MDR 2C
        MER 3C  SDR 2B  SER 3B  SUR 3F  SWR 2F  ALR 1E  CLR 15  LA 41  NR 14  OR 16  SLDL 8D  SLL 89
        SLR 1F  SRDL 8C  SRL 88  XR 17  DIAG 83  HPR 99  ISK 09  LBR 0B  SPM 04  SSK 08  SVC 0A
        HIO 9E  LCHR AD  SCHR AC  SIO 9C  TCH 9F  TIO 9D""",
    (NONE, ORIGIN): """
        A 5A  AH 4A  C 59  CH 49  CVB 4F  D 5D  L 58  LH 48  LM 98  M 5C  MH 4C  S 5B  SH 4B  SLM B8
        AD 6A  AE 7A  AU 7E  AW 6E  CD 69  CE 79  DD 6D  DE 7D  LD 68  LE 78  MD 6C  ME 7C  SD 6B  SE 7B
        SU 7F  SW 6F  AL 5E  CL 55  IC 43  N 54  O 56  SL 5F  X 57  EX 44  LCS B1""",
    (NONE, DESTINATION): "CVD 4E  SSTM B0  ST 50  STH 40  STM 90  STD 60  STE 70  STC 42",
    (NONE, BRANCH): "BAL 45  BALE 4D  BALR 05  BC 47  BCR 07  BCRE 0C  BCT 46  BCTR 06  BXH 86  BXLE 87",
    (ORIGIN, NONE): "CLI 95  TM 91  LPSW 82  SSM 80  WRD 84",
    (DESTINATION, NONE): "AI 9A  MVI 92  NI 94  OI 96  XI 97  RDD 85  TS 93",
    (DESTINATION, ORIGIN): """
        AP FA  CP F9  DP FD  MP FC  MVO F1  PACK F2  SP FB  UNPK F3  ZAP F8  CLC D5  ED DE  EDMK DF
        MVC D2  MVN D1  MVZ D3  NC D4  OC D6  TR DC  TRT DD  XC D7""",
}

OPCODES, FLAGS = {}, {}
for _flags, _rows in _GROUPS.items():
    _words = _rows.split()
    OPCODES.update(zip(_words[::2], _words[1::2]))
    FLAGS.update(dict.fromkeys(_words[::2], _flags))
