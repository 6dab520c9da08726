package darknode.bridge.schedule;

import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.chains.account.Account;
import java.util.Optional;

/**
 * A host that takes what is burned or locked on the others.
 *
 * @param addressPrefix how its accounts start when written in Bech32; empty if it knows only hexadecimal
 */
public record Destination(String host, Optional<String> addressPrefix) {
    public Destination {
        Names.check(host);
        addressPrefix.ifPresent(Names::check);
    }

    /** Reads a recipient. The schedule fixes the spellings, so that no software version changes a burn's fate. */
    public Account recipient(String text) {
        return Account.parse(text, addressPrefix.stream().toList());
    }

    static Destination read(Decoder in) {
        return new Destination(Names.read(in), in.optional(Names::read));
    }

    void write(Encoder out) {
        out.text(host).optional(addressPrefix, (prefix, field) -> field.text(prefix));
    }
}
