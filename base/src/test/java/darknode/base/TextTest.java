package darknode.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class TextTest {
    @Test
    void leavesOrdinaryTextAlone() {
        assertThat(Text.printable("Z\u00fcrich \ud83d\udc15 100%")).isEqualTo("Z\u00fcrich \ud83d\udc15 100%");
    }

    @Test
    void spellsOutWhatCouldSteerATerminal() {
        assertThat(Text.printable("\u001b[2J\u202e\ud800")).isEqualTo("\\u001b[2J\\u202e\\ud800");
    }

    @Test
    void cutsBetweenCharacters() {
        assertThat(Text.printable("\ud83d\udc15".repeat(3), 2)).isEqualTo("\ud83d\udc15".repeat(2) + "...");
        assertThat(Text.printable("x".repeat(9999))).hasSize(303);
    }

    @Test
    void makesOneLineOfAnyText() {
        Random random = new Random(1);
        for (int round = 0; round < 1000; round++) {
            int[] points =
                    random.ints(50, 0, random.nextBoolean() ? 0x100 : 0x2100).toArray();

            assertThat(Text.printable(new String(points, 0, points.length))).matches("[^\\p{Cc}\\p{Cf}\\v]*");
        }
    }

    @Test
    void spellsOutWhatShowsAsNothingOrAsASpace() {
        String hidden = new String(new int[] {0xa0, 0x3164, 0xfe0f, 0xe0041}, 0, 4);

        assertThat(Text.printable("a " + hidden)).isEqualTo("a \\u00a0\\u3164\\ufe0f\\udb40\\udc41");
    }
}
