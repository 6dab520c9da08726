package darknode.p2p.admission;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Encoder;
import darknode.base.Hashes;
import darknode.base.curve.Point;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import java.security.MessageDigest;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Lets a member be told from a stranger before any public-key work, whatever address it comes from. A pass travels as
 * the server name in the TLS ClientHello: a counter, authenticated with a secret that the two members share through
 * Diffie-Hellman. It gives the right to a handshake and nothing more.
 */
public final class Passes {
    private static final Pattern TEXT =
            Pattern.compile("p1-(\\p{XDigit}{16})\\.(\\p{XDigit}{16})\\.(\\p{XDigit}{32})\\.invalid");

    private final PrivateKey identity;
    private final PublicKey self;
    private final Bytes32 networkId;
    private final InstantSource clock;
    private final Map<PublicKey, Pair> byMember = new HashMap<>();
    private final Map<String, Pair> byHint = new HashMap<>();

    /** What this node shares with one member. */
    private static final class Pair {
        final PublicKey member;
        final Bytes secret;
        final String hint;
        long lastIssued;
        long lastRedeemed;

        Pair(PublicKey member, Bytes secret) {
            this.member = member;
            this.secret = secret;
            this.hint = Hashes.tagged("darknode/p2p/pass-hint", secret)
                    .bytes()
                    .slice(0, 8)
                    .toHex();
        }

        String seal(PublicKey dialler, long counter) {
            Bytes sealed = new Encoder()
                    .raw(secret)
                    .value(dialler, PublicKey::write)
                    .sortable(counter)
                    .toBytes();
            return Hashes.tagged("darknode/p2p/pass", sealed)
                    .bytes()
                    .slice(0, 16)
                    .toHex();
        }
    }

    public Passes(PrivateKey identity, Bytes32 networkId, InstantSource clock) {
        this.identity = identity;
        this.self = identity.publicKey();
        this.networkId = networkId;
        this.clock = clock;
    }

    public void setMembers(Set<PublicKey> members) {
        byMember.keySet().retainAll(members);
        byHint.clear();
        for (PublicKey member : members) {
            Pair pair = byMember.computeIfAbsent(member, this::pairWith);
            byHint.put(pair.hint, pair);
        }
    }

    /** A pass for one connection to a member. The counter follows the clock, so it also grows across restarts. */
    public Optional<String> issue(PublicKey listener) {
        return Optional.ofNullable(byMember.get(listener)).map(pair -> {
            pair.lastIssued = Math.max(pair.lastIssued + 1, clock.millis());
            return "p1-%s.%016x.%s.invalid".formatted(pair.hint, pair.lastIssued, pair.seal(self, pair.lastIssued));
        });
    }

    /** The member that issued this pass, if it is genuine and newer than every one seen before. */
    public Optional<PublicKey> redeem(String serverName) {
        Matcher parts = TEXT.matcher(serverName);
        Pair pair = parts.matches() ? byHint.get(parts.group(1)) : null;
        if (pair == null) {
            return Optional.empty();
        }
        long counter = HexFormat.fromHexDigitsToLong(parts.group(2));
        byte[] expected = HexFormat.of().parseHex(pair.seal(pair.member, counter));
        if (counter <= pair.lastRedeemed
                || !MessageDigest.isEqual(expected, HexFormat.of().parseHex(parts.group(3)))) {
            return Optional.empty();
        }
        pair.lastRedeemed = counter;
        return Optional.of(pair.member);
    }

    private Pair pairWith(PublicKey member) {
        Bytes shared = Point.of(member).timesSecret(identity.scalar()).toBytes();
        return new Pair(
                member,
                Hashes.tagged("darknode/p2p/pair", Bytes.concat(networkId.bytes(), shared))
                        .bytes());
    }
}
