package darknode.contracts;

import darknode.base.Bytes;
import darknode.base.Height;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.account.ContractChain;
import darknode.chains.evm.AbiReader;
import darknode.chains.evm.Contract;
import darknode.chains.evm.Wallet;
import darknode.chains.host.Finality;
import darknode.chains.utxo.Outpoint;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Changes to the committee's registry, against the latest state. {@link #reader} gives the final state. */
public final class DarknodeRegistry {
    private final Contract contract;

    public DarknodeRegistry(ContractChain chain, Account address) {
        this.contract = new Contract(chain, address);
    }

    /** Deploys a registry in epoch 0 and returns its address. The deployer gets no power over it. */
    public static Account deploy(Wallet deployer, List<PublicKey> founders, Duration notice) {
        return Bytecode.created(deployer.transact(creation(founders, notice).call()));
    }

    static Creation creation(List<PublicKey> founders, Duration notice) {
        return Creation.of("DarknodeRegistry", PackedKeys.pack(founders), notice.toSeconds());
    }

    public Account address() {
        return contract.address();
    }

    /** Keep the reader: it fetches again only what has changed. */
    public RegistryReader reader(Finality finality) {
        return new FinalRegistry(contract, finality);
    }

    /** The sitting epoch, with its members' encryption keys. Epoch 0 has only members. */
    public Act.Epoch latestEpoch() {
        return contract.read(DarknodeRegistry::readEpoch, "epoch()");
    }

    /** As {@link #latestEpoch}, at a recent block such as that of a {@link RegistryState}. */
    public Act.Epoch epochAt(Height height) {
        return contract.readAt(height, DarknodeRegistry::readEpoch, "epoch()");
    }

    /**
     * The call that submits an act, for any {@link Wallet} to send.
     *
     * @param signatures of the act's digest, by identity key; a member of both committees needs only one
     */
    public Call submit(Act act, Map<PublicKey, Signature> signatures) {
        List<Bytes> sitting = inOrder(latestEpoch().members(), signatures);
        return switch (act) {
            case Act.Epoch epoch ->
                contract.call(
                        "submitEpoch(uint256,bytes,bytes,bytes,bytes32,bytes[],bytes[])",
                        epoch.number(),
                        PackedKeys.pack(epoch.members()),
                        PackedKeys.pack(epoch.epochKeys()),
                        epoch.allKeys().packed(),
                        epoch.sharingHash(),
                        sitting,
                        inOrder(epoch.members(), signatures));
            case Act.Schedule(long epoch, int number, Bytes content) ->
                contract.call("submitSchedule(uint256,uint256,bytes,bytes[])", epoch, number, content, sitting);
            case Act.Head(long epoch, String asset, Outpoint outpoint, Height height) ->
                contract.call(
                        "submitHead(uint256,string,bytes32,uint32,uint48,bytes[])",
                        epoch,
                        asset,
                        outpoint.txid(),
                        outpoint.index(),
                        height,
                        sitting);
            case Act.Recovery(long epoch, long number, List<PublicKey> members, List<PublicKey> epochKeys) ->
                contract.call(
                        "submitRecovery(uint256,uint256,bytes,bytes,bytes[])",
                        epoch,
                        number,
                        PackedKeys.pack(members),
                        PackedKeys.pack(epochKeys),
                        sitting);
            case Act.Veto(long epoch, long number) ->
                contract.call("submitVeto(uint256,uint256,bytes[])", epoch, number, sitting);
        };
    }

    private static List<Bytes> inOrder(List<PublicKey> members, Map<PublicKey, Signature> signatures) {
        return members.stream()
                .map(member -> Optional.ofNullable(signatures.get(member))
                        .map(Signature::toBytes)
                        .orElse(Bytes.EMPTY))
                .toList();
    }

    static Act.Epoch readEpoch(AbiReader in) {
        return new Act.Epoch(
                in.number(),
                PackedKeys.unpack(in.bytes()),
                PackedKeys.unpack(in.bytes()),
                GroupKeys.split(PackedKeys.unpack(in.bytes())),
                in.word());
    }
}
