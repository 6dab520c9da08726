package darknode.chains.bitcoin;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.Signature;
import darknode.chains.Network;
import darknode.chains.address.AddressCodec;
import darknode.chains.utxo.Block;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.PsbtFormat;
import darknode.chains.utxo.RelayPolicy;
import darknode.chains.utxo.ScriptSupport;
import darknode.chains.utxo.SignedTransaction;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoRules;
import java.util.List;
import java.util.Optional;

/** The rules of one network of a chain that keeps Bitcoin's transactions. */
public record ForkRules(
        AddressCodec addresses, RelayPolicy policy, BlockFormat format, Signing signing, ScriptSupport scripts)
        implements UtxoRules {
    static ForkRules of(Fork fork, Network network, ScriptSupport scripts) {
        Fork.Parameters parameters = fork.on(network);
        return new ForkRules(
                new ForkAddresses(fork.chain() + " " + network, parameters),
                parameters.policy(),
                new PlainFormat(fork.headerSuffix()),
                parameters.hasSegwit() ? Signing.SEGWIT : Signing.LEGACY,
                scripts);
    }

    @Override
    public Block decodeBlock(Bytes raw) {
        return BlockDecoder.block(raw, format);
    }

    @Override
    public Transaction decodeTransaction(Bytes raw) {
        return BlockDecoder.transaction(raw, format);
    }

    @Override
    public Bytes script(Lock lock) {
        return signing.spend(lock).outputScript(lock);
    }

    @Override
    public Optional<Bytes32> scriptRoot(Lock lock) {
        return GateScripts.root(lock);
    }

    @Override
    public Bytes dataScript(Bytes data) {
        return Scripts.data(data);
    }

    @Override
    public Optional<Bytes> dataOf(Bytes script) {
        return Scripts.dataOf(script);
    }

    @Override
    public int virtualSize(Draft draft) {
        return new DraftEncoder(draft, signing).virtualSize();
    }

    @Override
    public List<Bytes32> digests(Draft draft) {
        return new DraftEncoder(draft, signing).digests();
    }

    @Override
    public SignedTransaction assemble(Draft draft, List<Signature> signatures) {
        return new DraftEncoder(draft, signing).assemble(signatures);
    }

    // Bitcoin Cash's PSBT gives BIP174's fields other meanings.
    @Override
    public Optional<PsbtFormat> psbt() {
        return signing == Signing.FORK_ID ? Optional.empty() : Optional.of(new Psbt(format, signing));
    }
}
