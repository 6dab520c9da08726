package darknode.node.wallet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.DecodeException;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MnemonicTest {
    static final String WORDS = "feed athlete word entire diesel patient rice myth logic ordinary wing high";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "  Feed ATHLETE word\tentire\u00a0diesel\u3000patient\r\nrice, myth; lo\u00adgic\u200bordinary wing high.\n",
                "1. feed 2) athlete 3word #4 entire 5: diesel 6 patient 07. rice 8.myth 9 - logic 10. ordinary 11. wing 12. high",
                "1 feed 5 diesel 9 logic\n2 athlete 6 patient 10 ordinary\n3 word 7 rice 11 wing\n4 entire 8 myth 12 high",
                "[\"feed\",\"athl\",\"word\",\"enti\",\"dies\",\"pati\",\"rice\",\"myth\",\"logi\",\"ordin\",\"wing\",\"high\"]",
                "\uff46\uff45\uff45\uff44 athlete word entire diesel patient rice myth logic ordinary wing high"
            })
    void readsWordsAsPeoplePasteThem(String text) {
        assertThat(String.join(" ", Mnemonic.parse(text).words())).isEqualTo(WORDS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            diesel       | deisel       | word 5, 'deisel', is not in BIP39's English list; is it demise or diesel?
            logic        | l0gic        | word 9, 'l0gic'
            patient      | pat          | word 6, 'pat'
            feed athlete | athlete feed | checksum
            wing high    | wing         | not 11
            """)
    void namesTheMistakeAndNoOtherWord(String right, String wrong, String message) {
        assertThatThrownBy(() -> Mnemonic.parse(WORDS.replace(right, wrong)))
                .isInstanceOf(DecodeException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("ordinary");
    }

    @ParameterizedTest
    @ValueSource(ints = {12, 15, 18, 21, 24})
    void newWordsReadBack(int length) {
        Mnemonic made = Mnemonic.random(length, new Random(length));

        assertThat(made.words()).hasSize(length);
        assertThat(Mnemonic.parse(String.join(" ", made.words())).seed("")).isEqualTo(made.seed(""));
        assertThat(made.toString()).doesNotContain(made.words().getFirst());
    }
}
