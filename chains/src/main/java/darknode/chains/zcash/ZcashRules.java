package darknode.chains.zcash;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.Signature;
import darknode.chains.address.AddressCodec;
import darknode.chains.bitcoin.BlockDecoder;
import darknode.chains.bitcoin.BlockFormat;
import darknode.chains.bitcoin.Scripts;
import darknode.chains.bitcoin.Spend;
import darknode.chains.bitcoin.WireWriter;
import darknode.chains.utxo.Block;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.RelayPolicy;
import darknode.chains.utxo.ScriptSupport;
import darknode.chains.utxo.SignedTransaction;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoRules;
import java.util.List;
import java.util.Optional;

/** The rules of one Zcash network. */
record ZcashRules(AddressCodec addresses) implements UtxoRules {
    // ZIP 317 charges by logical actions. With 1,000 virtual bytes to each, a fee rate is the fee of one action.
    private static final int ACTION_SIZE = 1000;
    private static final FeeRate MARGINAL_FEE = new FeeRate(5000);
    private static final int GRACE_ACTIONS = 2;
    private static final int INPUT_BYTES_PER_ACTION = 150;
    private static final int OUTPUT_BYTES_PER_ACTION = 34;
    // Room for the vault's largest transaction. Even with every action full, it is a tenth of a block.
    private static final int MAX_ACTIONS = 1100;
    private static final RelayPolicy POLICY = new RelayPolicy(
                    MARGINAL_FEE, Optional.empty(), Amount.of(54), MAX_ACTIONS * ACTION_SIZE, 100)
            .withoutChildPaysForParent();
    private static final BlockFormat FORMAT = new ZcashFormat();

    @Override
    public RelayPolicy policy() {
        return POLICY;
    }

    @Override
    public Block decodeBlock(Bytes raw) {
        return BlockDecoder.block(raw, FORMAT);
    }

    @Override
    public Transaction decodeTransaction(Bytes raw) {
        return BlockDecoder.transaction(raw, FORMAT);
    }

    @Override
    public ScriptSupport scripts() {
        return ScriptSupport.ABSOLUTE_LOCKS;
    }

    @Override
    public Bytes script(Lock lock) {
        return Spend.of(lock, false).outputScript(lock);
    }

    @Override
    public Bytes dataScript(Bytes data) {
        return Scripts.data(data);
    }

    @Override
    public Optional<Bytes> dataOf(Bytes script) {
        return Scripts.dataOf(script);
    }

    /** A mining reward can only be spent by a transaction that has no transparent output. */
    @Override
    public boolean canSpend(Transaction.Kind kind) {
        return kind != Transaction.Kind.COINBASE;
    }

    @Override
    public boolean needsValidity() {
        return true;
    }

    @Override
    public int virtualSize(Draft draft) {
        int inputBytes = draft.inputs().stream()
                .mapToInt(coin -> Spend.of(coin.lock(), false).maxInputSize(coin.lock()))
                .sum();
        int outputBytes = new WireWriter()
                .each(draft.outputs(), WireWriter::output)
                .toBytes()
                .size();
        int actions = Math.max(
                Math.ceilDiv(inputBytes, INPUT_BYTES_PER_ACTION), Math.ceilDiv(outputBytes, OUTPUT_BYTES_PER_ACTION));
        return Math.max(GRACE_ACTIONS, actions) * ACTION_SIZE;
    }

    @Override
    public List<Bytes32> digests(Draft draft) {
        return new ZcashEncoder(draft).digests();
    }

    @Override
    public SignedTransaction assemble(Draft draft, List<Signature> signatures) {
        Bytes raw = new ZcashEncoder(draft).encode(signatures);
        return new SignedTransaction(decodeTransaction(raw).txid(), raw);
    }
}
