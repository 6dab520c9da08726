package darknode.bridge.mint;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.bridge.schedule.Names;
import darknode.bridge.vault.Memo;
import darknode.chains.account.Account;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoRules;
import java.util.List;

/** What a transaction that pays the vault's own address says of itself. It holds for each output that does so. */
public sealed interface Purpose {
    /** It has no OP_RETURN, or it is the vault's own payout of a burn that names the vault. */
    record Donation() implements Purpose {}

    /** A deposit that needs no registration. */
    record Mint(String host, Account to) implements Purpose {
        private static final int OPERATION = 1;
        private static final int MAGIC_SIZE = 4;

        public Mint {
            Names.check(host);
            if (to.equals(Account.ZERO)) {
                throw new DecodeException("nobody can claim a mint to the zero address");
            }
        }

        /** What a network's OP_RETURNs start with. */
        public static Bytes magic(Bytes32 network) {
            return network.bytes().slice(0, MAGIC_SIZE);
        }

        /** The data of its OP_RETURN. */
        public Bytes encode(Bytes32 network) {
            return new Encoder()
                    .raw(magic(network))
                    .u8(OPERATION)
                    .text(host)
                    .value(to, Account::write)
                    .toBytes();
        }

        private static Mint read(Decoder in) {
            in.raw(MAGIC_SIZE);
            int operation = in.u8();
            if (operation != OPERATION) {
                throw new DecodeException("operation " + operation + " is unknown");
            }
            return new Mint(Names.read(in), Account.read(in));
        }
    }

    /** It was meant as something, so it is no gift; but it cannot be minted. */
    record Malformed(String reason) implements Purpose {}

    static Purpose of(Transaction transaction, Bytes32 network, UtxoRules rules) {
        List<Bytes> notes = transaction.outputs().stream()
                .map(Output::script)
                .filter(rules::isData)
                .toList();
        // In the other kinds, somebody other than the payer can add an output.
        if (notes.isEmpty() || transaction.kind() != Transaction.Kind.ORDINARY) {
            return new Donation();
        }
        List<Bytes> pushed =
                notes.stream().flatMap(script -> rules.dataOf(script).stream()).toList();
        List<Bytes> ours = pushed.stream()
                .filter(data -> data.startsWith(Mint.magic(network)))
                .toList();
        if (ours.isEmpty() && pushed.stream().anyMatch(Memo::isOne)) {
            return new Donation();
        }
        if (ours.size() != 1) {
            return new Malformed(
                    ours.isEmpty()
                            ? "no OP_RETURN of its transaction is a single push that starts with this network's magic, "
                                    + Mint.magic(network)
                            : "its transaction has " + ours.size()
                                    + " OP_RETURNs with this network's magic, and may have only one");
        }
        try {
            return Decoder.decode(ours.getFirst(), Mint::read);
        } catch (DecodeException e) {
            return new Malformed("its OP_RETURN is malformed: " + e.getMessage());
        }
    }
}
