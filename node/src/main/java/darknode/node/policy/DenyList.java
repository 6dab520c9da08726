package darknode.node.policy;

import darknode.base.Bytes;
import darknode.bridge.policy.Proposal;
import darknode.bridge.renvm.Origin;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.client.text.Pasted;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Addresses that a node will not serve, however they are spelled. */
public final class DenyList {
    private static final int KEY_HASH_SIZE = 20;
    private static final int P2PKH_HASH_OFFSET = 3;

    private final Set<Account> accounts = new HashSet<>();
    private final Set<Bytes> owners = new HashSet<>();
    private final Map<String, Origin> origins;

    /** Throws a {@link DecodeException} for an entry that is no address on any of the chains. */
    public DenyList(List<String> entries, Map<String, Origin> origins) {
        this.origins = origins;
        entries.forEach(this::add);
    }

    boolean isEmpty() {
        return accounts.isEmpty() && owners.isEmpty();
    }

    /** An adapter's real recipient is somewhere in its payload, so every place in that counts too. */
    Optional<String> match(Proposal transfer) {
        Stream<String> inPayload = IntStream.rangeClosed(0, transfer.payload().size() - Account.SIZE)
                .mapToObj(start -> transfer.payload().slice(start, start + Account.SIZE))
                .map(Account::new)
                .filter(accounts::contains)
                .map(Account::toString);
        return Stream.concat(
                        Stream.of(transfer.from(), transfer.to()).filter(address -> lists(address, transfer.asset())),
                        inPayload)
                .findFirst();
    }

    private void add(String entry) {
        if (Pasted.looksLikeAccount(entry)) {
            accounts.add(Pasted.account(entry));
        } else {
            Pasted.readings(entry, origins).values().forEach(address -> owners.add(owner(address)));
        }
    }

    private boolean lists(String text, String asset) {
        return text.matches("0x[0-9a-fA-F]{40}")
                ? accounts.contains(new Account(Bytes.fromHex(text)))
                : Optional.ofNullable(origins.get(asset))
                        .flatMap(origin -> origin.address(text))
                        .map(DenyList::owner)
                        .filter(owners::contains)
                        .isPresent();
    }

    // One key has a legacy and a segwit address, on every chain, and all of them carry the same hash.
    private static Bytes owner(Address address) {
        Bytes script = address.script();
        return switch (address.type()) {
            case P2PKH -> script.slice(P2PKH_HASH_OFFSET, P2PKH_HASH_OFFSET + KEY_HASH_SIZE);
            case P2WPKH -> script.slice(script.size() - KEY_HASH_SIZE, script.size());
            default -> script;
        };
    }
}
