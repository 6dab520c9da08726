package darknode.bridge.burn;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Hashes;
import darknode.bridge.schedule.Names;
import darknode.bridge.schedule.Terms;
import darknode.chains.BlockRef;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.chains.address.AddressCodec;
import darknode.chains.host.BurnEvent;
import java.math.BigInteger;

/** A final burn of an asset, at the gateway with this number on this host. */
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

    /** Sorts this burn by the terms in force at its block's time. */
    public Fate fate(Terms terms, AddressCodec addresses) {
        if (!event.chain().isEmpty() && !event.chain().equals(Bytes.utf8(terms.chain()))) {
            return unpayable("it names a destination other than " + terms.chain());
        }
        Address to;
        try {
            to = addresses.parse(event.to().asText().orElseThrow(() -> new DecodeException("it is not text")));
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

    /** What the gateway's {@code refund} function wants signed. */
    public Bytes32 refundHash(long chainId, Account contract, Fate.Refund refund) {
        return Hashes.keccak256(
                REFUND_TAG.bytes(),
                word(BigInteger.valueOf(chainId)),
                word(contract),
                word(BigInteger.valueOf(event.counter())),
                word(refund.to()),
                word(event.amount().units()));
    }

    private Fate unpayable(String reason) {
        return event.refundTo().<Fate>map(to -> new Fate.Refund(to, reason)).orElseGet(() -> new Fate.Hold(reason));
    }

    private static Bytes word(Account account) {
        return word(new BigInteger(1, account.bytes().toArray()));
    }

    private static Bytes word(BigInteger number) {
        return Bytes32.of(number).bytes();
    }
}
