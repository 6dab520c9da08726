package darknode.bridge.renvm;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Hashes;
import darknode.bridge.burn.Burn;
import darknode.bridge.mint.Deposit;
import darknode.bridge.mint.Gateway;
import darknode.bridge.schedule.Names;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.chains.host.BurnEvent;
import darknode.chains.utxo.Outpoint;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/**
 * A transfer as RenVM's clients describe it. Several may describe one event, since a recipient has several spellings.
 */
public record RenTransaction(Selector selector, RenInput input) {
    public static final String VERSION = "1";

    /** The canonical transaction of a deposit, whose recipient has {@code 0x} and the checksum. */
    public static RenTransaction of(Deposit deposit) {
        return of(deposit.gateway(), deposit.outpoint(), deposit.receipt().amount());
    }

    public static RenTransaction of(Gateway gateway, Outpoint outpoint, Amount amount) {
        return lock(gateway, outpoint.txid().reversed().bytes(), outpoint.index(), amount, gateway.nHash(outpoint));
    }

    /** A gateway that nobody has paid yet, as clients register it. */
    public static RenTransaction of(Gateway gateway) {
        return lock(gateway, Bytes.EMPTY, 0, Amount.ZERO, Bytes32.ZERO);
    }

    /** The canonical transaction of a burn, whose recipient is as logged. Every burn has one, whatever it logged. */
    public static RenTransaction of(Burn burn, Origin origin) {
        BurnEvent event = burn.event();
        String destination =
                event.chain().asText().filter(RenTransaction::isName).orElse(origin.chain());
        return burn(
                Selector.between(burn.asset(), origin.chain(), burn.host(), destination),
                origin,
                event.transaction(),
                event.counter(),
                event.amount(),
                new String(event.to().toArray(), StandardCharsets.UTF_8),
                event.payload());
    }

    /** A burn from what its log says. A recipient that is no address is hashed as text. */
    public static RenTransaction burn(
            Selector selector, Origin origin, Bytes32 txid, long counter, Amount amount, String to, Bytes payload) {
        Bytes32 nonce = Bytes32.of(BigInteger.valueOf(counter));
        Bytes32 pHash = RenHashes.pHash(payload);
        Bytes32 sHash = RenHashes.sHash(selector.asset(), selector.to().orElse(origin.chain()));
        Bytes recipient = recipient(selector, origin, to).orElseGet(() -> Bytes.utf8(to));
        Bytes32 nHash = RenHashes.nHash(nonce, txid.bytes(), 0);
        Bytes32 gHash = RenHashes.gHash(pHash, sHash, recipient, nonce);
        return new RenTransaction(
                selector, new RenInput(txid.bytes(), 0, amount, payload, pHash, to, nonce, nHash, Bytes.EMPTY, gHash));
    }

    public Bytes32 hash() {
        return Hashes.sha256(
                new PackValue.Utf8(VERSION).encode(),
                new PackValue.Utf8(selector.toString()).encode(),
                input.toPack().encodeWithType());
    }

    /** The same transfer with its recipient written another way. */
    public RenTransaction spelled(String to) {
        return new RenTransaction(selector, input.withRecipient(to));
    }

    /** The recipient, if the destination is a host and the text is an account. */
    public Optional<Account> account(Origin origin) {
        return goesToHost(selector, origin) ? account(input.to()) : Optional.empty();
    }

    /** A recipient's bytes as they are hashed; empty if it is no address on the destination. */
    static Optional<Bytes> recipient(Selector selector, Origin origin, String to) {
        return goesToHost(selector, origin)
                ? account(to).map(Account::bytes)
                : origin.address(to).map(Address::decoded);
    }

    private static boolean goesToHost(Selector selector, Origin origin) {
        return selector.to().isPresent() || origin.isHost();
    }

    private static Optional<Account> account(String text) {
        try {
            return Optional.of(Account.parse(text));
        } catch (DecodeException notAnAccount) {
            return Optional.empty();
        }
    }

    private static RenTransaction lock(Gateway gateway, Bytes txid, int index, Amount amount, Bytes32 nHash) {
        return new RenTransaction(
                Selector.mint(gateway.asset(), gateway.host()),
                new RenInput(
                        txid,
                        index,
                        amount,
                        gateway.payload(),
                        gateway.pHash(),
                        gateway.to().toString(),
                        gateway.nonce(),
                        nHash,
                        gateway.key().compressed(),
                        gateway.gHash()));
    }

    private static boolean isName(String text) {
        try {
            Names.check(text);
            return true;
        } catch (DecodeException notAName) {
            return false;
        }
    }
}
