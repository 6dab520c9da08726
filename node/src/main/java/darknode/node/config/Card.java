package darknode.node.config;

import darknode.node.keys.KeyFolder;
import darknode.node.network.Registry;
import java.nio.file.Path;
import java.util.Optional;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** What an operator tells the others: two public keys and an address, signed. It is a member's entry in the manifest. */
public final class Card {
    private Card() {}

    /** Makes the key that a card names, unless it exists. */
    public static void makeKey(KeyFolder keys) {
        keys.epochKey(Registry.FIRST_EPOCH);
    }

    /** Empty once the card's key has served its epoch and been erased. */
    public static Optional<Manifest.Member> of(KeyFolder keys, HostPort address) {
        return Optional.ofNullable(keys.epochKeys().get(Registry.FIRST_EPOCH))
                .map(key -> Manifest.Member.signed(keys.identity(), key.publicKey(), address));
    }

    public static Manifest.Member read(Path file) {
        Manifest.Member member = ManifestReader.member(JsonSettings.read(file));
        if (!member.isSigned()) {
            throw new ConfigException(file + " is not as its operator signed it; ask for it again");
        }
        return member;
    }

    public static String toJson(Manifest.Member member) {
        ObjectNode json = JsonMapper.shared().createObjectNode();
        ManifestWriter.member(member, json);
        return json.toPrettyString() + "\n";
    }
}
