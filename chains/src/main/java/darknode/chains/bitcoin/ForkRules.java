package darknode.chains.bitcoin;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.Signature;
import darknode.chains.Network;
import darknode.chains.address.AddressCodec;
import darknode.chains.utxo.Block;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.RelayPolicy;
import darknode.chains.utxo.SignedTransaction;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoRules;
import java.util.List;
import java.util.Optional;

/** The rules of one network of a fork. */
final class ForkRules implements UtxoRules {
    private final Fork.HeaderSuffix headerSuffix;
    private final RelayPolicy policy;
    private final boolean segwit;
    private final AddressCodec addresses;

    ForkRules(Fork fork, Network network) {
        Fork.Parameters parameters = fork.on(network);
        headerSuffix = fork.headerSuffix();
        policy = parameters.policy();
        segwit = parameters.hasSegwit();
        addresses = new ForkAddresses(fork.chain() + " " + network, parameters);
    }

    @Override
    public AddressCodec addresses() {
        return addresses;
    }

    @Override
    public RelayPolicy policy() {
        return policy;
    }

    @Override
    public Block decodeBlock(Bytes raw) {
        return BlockDecoder.block(raw, headerSuffix);
    }

    @Override
    public Transaction decodeTransaction(Bytes raw) {
        return BlockDecoder.transaction(raw);
    }

    @Override
    public Bytes script(Lock lock) {
        return Spend.of(lock, segwit).outputScript(lock);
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
        return new DraftEncoder(draft, segwit).virtualSize();
    }

    @Override
    public List<Bytes32> digests(Draft draft) {
        return new DraftEncoder(draft, segwit).digests();
    }

    @Override
    public SignedTransaction assemble(Draft draft, List<Signature> signatures) {
        return new DraftEncoder(draft, segwit).assemble(signatures);
    }
}
