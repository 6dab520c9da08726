package darknode.node.wallet;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.base.Text;
import darknode.node.files.TextFile;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bitcoinj.crypto.MnemonicCode;
import org.bitcoinj.crypto.MnemonicException;

/** The English words of BIP39, with a valid checksum. Bad input is a {@link DecodeException}. */
public final class Mnemonic {
    private static final Set<Integer> LENGTHS = Set.of(12, 15, 18, 21, 24);
    private static final List<String> DICTIONARY = MnemonicCode.INSTANCE.getWordList();
    // No two words begin with the same four letters, and metal backups hold no more.
    private static final int DISTINCT_LETTERS = 4;
    private static final int MAX_SUGGESTIONS = 6;
    private static final int MAX_TEXT = 4000;
    private static final Pattern WORD =
            Pattern.compile("(?:(?<number>[0-9]{1,2})[^\\p{L}\\p{N}]*)?(?<word>\\p{L}[\\p{L}\\p{M}\\p{N}]*)");

    private final List<String> words;

    private record Typed(Optional<Integer> number, String word) {}

    private Mnemonic(List<String> words) {
        this.words = List.copyOf(words);
    }

    public static Mnemonic random(int length, RandomGenerator random) {
        requireLength(length);
        byte[] entropy = new byte[length * 4 / 3];
        random.nextBytes(entropy);
        return new Mnemonic(MnemonicCode.INSTANCE.toMnemonic(entropy));
    }

    /** Takes capitals, any punctuation, numbered lists and tables, and words cut short after four letters. */
    public static Mnemonic parse(String text) {
        if (text.length() > MAX_TEXT) {
            throw new DecodeException("expected 12 to 24 words, and this is far more");
        }
        List<String> typed = inOrder(split(text));
        List<String> words = IntStream.range(0, typed.size())
                .mapToObj(index -> complete(typed.get(index), index + 1))
                .toList();
        requireLength(words.size());
        try {
            MnemonicCode.INSTANCE.check(words);
        } catch (MnemonicException e) {
            throw new DecodeException(
                    "the words fail their checksum: one is wrong, or two are swapped. Electrum's own seeds fail it too",
                    e);
        }
        return new Mnemonic(words);
    }

    public List<String> words() {
        return words;
    }

    /** Every passphrase, the empty one included, gives a wallet of its own. */
    public Bytes seed(String passphrase) {
        if (TextFile.isGarbled(passphrase)) {
            throw new DecodeException(
                    "the BIP39 passphrase has characters that cannot be read; keep it in a file saved as UTF-8");
        }
        return Bytes.of(MnemonicCode.toSeed(words, Normalizer.normalize(passphrase, Normalizer.Form.NFKD)));
    }

    private static List<Typed> split(String text) {
        Matcher matcher = WORD.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replaceAll("[\\p{Cf}&&[^\\u200b]]", "")
                .toLowerCase(Locale.ROOT));
        List<Typed> found = new ArrayList<>();
        while (matcher.find()) {
            found.add(new Typed(
                    Optional.ofNullable(matcher.group("number")).map(Integer::valueOf), matcher.group("word")));
        }
        return found;
    }

    // A table may be numbered down its columns, and is pasted row by row.
    private static List<String> inOrder(List<Typed> typed) {
        boolean numbered = typed.stream()
                        .flatMap(each -> each.number().stream())
                        .distinct()
                        .count()
                == typed.size();
        return typed.stream()
                .sorted(Comparator.comparingInt(each -> numbered ? each.number().orElseThrow() : 0))
                .map(Typed::word)
                .toList();
    }

    private static String complete(String typed, int position) {
        return DICTIONARY.stream()
                .filter(word -> typed.length() < DISTINCT_LETTERS ? word.equals(typed) : word.startsWith(typed))
                .findFirst()
                .orElseThrow(() -> new DecodeException("word %d, '%s', is not in BIP39's English list%s"
                        .formatted(position, Text.printable(typed, 12), suggestions(typed))));
    }

    private static String suggestions(String typed) {
        List<String> close = DICTIONARY.stream()
                .filter(word -> !Collections.disjoint(withoutALetter(word), withoutALetter(typed)))
                .sorted(Comparator.comparingInt(word -> -Arrays.mismatch(word.toCharArray(), typed.toCharArray())))
                .limit(MAX_SUGGESTIONS)
                .toList();
        return close.isEmpty() ? "" : "; is it " + String.join(" or ", close) + "?";
    }

    /** Two words share one of these if a letter was added, left out, changed or moved. */
    private static List<String> withoutALetter(String word) {
        return IntStream.rangeClosed(0, word.length())
                .mapToObj(index -> word.substring(0, index) + word.substring(Math.min(index + 1, word.length())))
                .toList();
    }

    private static void requireLength(int length) {
        if (!LENGTHS.contains(length)) {
            throw new DecodeException("a wallet has 12, 15, 18, 21 or 24 words, not " + length);
        }
    }

    @Override
    public String toString() {
        return "Mnemonic[hidden]";
    }
}
