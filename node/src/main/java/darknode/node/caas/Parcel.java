package darknode.node.caas;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.account.GasPrice;
import darknode.chains.evm.EvmTransaction;
import java.time.Instant;

/**
 * A transaction that holds a nonce until something is mined there.
 *
 * @param label what it is for; empty if it only fills a gap
 * @param price on a host with legacy gas, both parts are the one price
 * @param offered when its price was last set
 */
record Parcel(String label, Account to, Bytes data, long gasLimit, GasPrice.Eip1559 price, Instant offered) {
    private static final long PAYMENT_GAS = 21_000;

    // Nodes want a tenth more on both parts of the price before they replace a transaction.
    private static final int RAISE_BASIS_POINTS = 2_500;

    static Parcel empty(String label, Account self, GasPrice.Eip1559 price, Instant now) {
        return new Parcel(label, self, Bytes.EMPTY, PAYMENT_GAS, price, now);
    }

    static Parcel read(Decoder in) {
        return new Parcel(
                in.text(in.remaining()),
                Account.read(in),
                in.bytes(in.remaining()),
                in.number(),
                new GasPrice.Eip1559(in.amount(), in.amount()),
                in.time());
    }

    void write(Encoder out) {
        out.text(label)
                .value(to, Account::write)
                .bytes(data)
                .number(gasLimit)
                .amount(price.maximum())
                .amount(price.tip())
                .time(offered);
    }

    /** At the market's price or a quarter above its own, whichever is more, and never above the cap. */
    Parcel dearer(GasPrice.Eip1559 market, Amount cap, Instant now) {
        return new Parcel(
                label,
                to,
                data,
                gasLimit,
                capped(
                        new GasPrice.Eip1559(
                                raised(price.maximum()).max(market.maximum()),
                                raised(price.tip()).max(market.tip())),
                        cap),
                now);
    }

    static GasPrice.Eip1559 capped(GasPrice.Eip1559 price, Amount cap) {
        return new GasPrice.Eip1559(price.maximum().min(cap), price.tip().min(cap));
    }

    EvmTransaction at(long chainId, GasPrice.Model model, long nonce) {
        GasPrice offer = model == GasPrice.Model.LEGACY ? new GasPrice.Legacy(price.maximum()) : price;
        return new EvmTransaction(chainId, nonce, offer, gasLimit, Call.of(to, data));
    }

    private static Amount raised(Amount price) {
        return price.plus(price.basisPoints(RAISE_BASIS_POINTS)).plus(Amount.of(1));
    }
}
