package darknode.mpc;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.Scalar;
import darknode.mpc.signing.Binding;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The intents of these tests, and an honest judge of them. */
final class Payments {
    private static final Pattern FORM = Pattern.compile("pay (\\d+) to \\w+");

    private Payments() {}

    static Bytes to(String name) {
        return to(name, 1);
    }

    static Bytes to(String name, int inputs) {
        return Bytes.utf8("pay " + inputs + " to " + name);
    }

    static Verdict judge(Bytes intent) {
        return judge(Scheme.ECDSA, intent);
    }

    static Verdict judge(Scheme scheme, Bytes intent) {
        return FORM.matcher(intent.asText().orElse("")).matches()
                ? new Verdict.Accept(targets(scheme, intent))
                : new Verdict.Refuse("this is no payment");
    }

    /** Every second input is under a tweaked key. */
    static List<Target> targets(Bytes intent) {
        int inputs =
                Integer.parseInt(FORM.matcher(intent.asText().orElseThrow()).replaceFirst("$1"));
        return IntStream.range(0, inputs)
                .mapToObj(input -> {
                    Bytes32 digest = Hashes.sha256(intent, Bytes.utf8("/" + input));
                    return input % 2 == 0
                            ? Target.of(digest)
                            : new Target(digest, Scalar.reduce(Hashes.sha512(digest.bytes())));
                })
                .toList();
    }

    /** Schnorr targets take turns in their form too: plain, Taproot with scripts, and Taproot without. */
    static List<Target> targets(Scheme scheme, Bytes intent) {
        List<Target> ecdsa = targets(intent);
        List<Target.Form> forms = List.of(
                new Target.Bip340(),
                new Target.Taproot(Optional.of(Hashes.sha256(intent))),
                new Target.Taproot(Optional.empty()));
        return scheme == Scheme.ECDSA
                ? ecdsa
                : IntStream.range(0, ecdsa.size())
                        .mapToObj(at ->
                                new Target(ecdsa.get(at).digest(), ecdsa.get(at).tweak(), forms.get(at % forms.size())))
                        .toList();
    }

    static Binding binding(int seed, int firstPresignature, Bytes intent) {
        return binding(Scheme.ECDSA, seed, firstPresignature, intent);
    }

    static Binding binding(Scheme scheme, int seed, int firstPresignature, Bytes intent) {
        return new Binding(seed, firstPresignature, List.of(Binding.Item.of(intent, targets(scheme, intent))));
    }
}
