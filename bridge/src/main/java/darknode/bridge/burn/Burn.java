package darknode.bridge.burn;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Hashes;
import darknode.bridge.renvm.RenHashes;
import darknode.bridge.renvm.Words;
import darknode.bridge.schedule.Destination;
import darknode.bridge.schedule.Names;
import darknode.bridge.schedule.Terms;
import darknode.chains.BlockRef;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.chains.address.AddressCodec;
import darknode.chains.host.BurnEvent;
import java.math.BigInteger;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A final burn at the gateway with this number on this host. At a lock gateway, a lock takes the place of a burn. */
public record Burn(String asset, String host, int gateway, BurnEvent event) {
    private static final Bytes32 REFUND_TAG = Hashes.keccak256(Bytes.utf8("darknode/refund/1"));

    public static Burn read(Decoder in) {
        return new Burn(Names.read(in), Names.read(in), in.number(Terms.MAX_GATEWAYS), readEvent(in));
    }

    private static BurnEvent readEvent(Decoder in) {
        return new BurnEvent(
                in.number(),
                in.bytes32(),
                BlockRef.read(in),
                in.bytes(in.remaining()),
                in.bytes(in.remaining()),
                in.bytes(in.remaining()),
                in.amount(),
                in.optional(Account::read));
    }

    public void write(Encoder out) {
        out.text(asset)
                .text(host)
                .number(gateway)
                .number(event.counter())
                .bytes32(event.transaction())
                .value(event.block(), BlockRef::write)
                .bytes(event.to())
                .bytes(event.chain())
                .bytes(event.payload())
                .amount(event.amount())
                .optional(event.refundTo(), Account::write);
    }

    public BurnId id() {
        return new BurnId(gateway, event.counter());
    }

    /**
     * Sorts this burn by the terms in force at its block's time.
     *
     * @param addresses those of the asset's own chain, unless that is a host
     */
    public Fate fate(Terms terms, Optional<AddressCodec> addresses) {
        String named =
                event.chain().isEmpty() ? terms.chain() : event.chain().asText().orElse("");
        if (named.equals(terms.chain()) && addresses.isPresent()) {
            return payout(terms, addresses.get());
        }
        if (named.equals(host)) {
            return unpayable("it names no destination other than " + host + ", where it starts");
        }
        return terms.destination(named)
                .map(destination -> move(terms, destination))
                .orElseGet(() -> unpayable("it names a destination other than " + destinations(terms)));
    }

    public Bytes32 nHash() {
        return RenHashes.nHash(
                Bytes32.of(BigInteger.valueOf(event.counter())),
                event.transaction().bytes(),
                0);
    }

    public Bytes32 pHash() {
        return RenHashes.pHash(event.payload());
    }

    /** What the destination's {@code mint} or {@code release} function wants signed. */
    public Bytes32 sigHash(Fate.Move move) {
        return RenHashes.sigHash(pHash(), event.amount(), RenHashes.sHash(asset, move.host()), move.to(), nHash());
    }

    /** What the gateway's {@code refund} function wants signed. */
    public Bytes32 refundHash(long chainId, Account contract, Fate.Refund refund) {
        return Hashes.keccak256(
                REFUND_TAG.bytes(),
                Words.of(chainId),
                Words.of(contract),
                Words.of(event.counter()),
                Words.of(refund.to()),
                Words.of(event.amount()));
    }

    private Fate move(Terms terms, Destination destination) {
        Account to;
        try {
            to = destination.recipient(recipient());
        } catch (DecodeException e) {
            return unpayable("the recipient is not an account on " + destination.host() + ": " + e.getMessage());
        }
        if (to.equals(Account.ZERO)) {
            return unpayable("nobody could claim it for the zero address");
        }
        return event.amount().isBelow(terms.minimum())
                ? unpayable("it is below " + terms.minimum() + ", the least that moves between hosts")
                : new Fate.Move(destination.host(), to);
    }

    private String destinations(Terms terms) {
        Stream<String> hosts = terms.destinations().stream().map(Destination::host);
        String open = Stream.concat(Stream.of(terms.chain()).filter(_ -> !terms.isHosted()), hosts)
                .filter(name -> !name.equals(host))
                .collect(Collectors.joining(" or "));
        return open.isEmpty() ? "those of the schedule, which lists none" : open;
    }

    private String recipient() {
        return event.to().asText().orElseThrow(() -> new DecodeException("it is not text"));
    }

    private Fate payout(Terms terms, AddressCodec addresses) {
        Address to;
        try {
            to = addresses.parse(recipient());
        } catch (DecodeException e) {
            return unpayable("the recipient is not a " + terms.chain() + " address: " + e.getMessage());
        }
        if (!terms.payable().contains(to.type())) {
            return unpayable(to.type() + " addresses are not paid");
        }
        Amount least = terms.payoutFee().plus(terms.dust());
        if (event.amount().isBelow(least)) {
            return unpayable("it is below " + least + ", the fee plus the smallest payout");
        }
        return new Fate.Pay(to, event.amount().minus(terms.payoutFee()));
    }

    private Fate unpayable(String reason) {
        return event.refundTo().<Fate>map(to -> new Fate.Refund(to, reason)).orElseGet(() -> new Fate.Hold(reason));
    }
}
