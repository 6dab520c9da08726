package darknode.node.index;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.base.Text;
import darknode.bridge.burn.Burn;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.Origin;
import darknode.bridge.renvm.RenTransaction;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.chains.utxo.Outpoint;
import darknode.client.text.Pasted;
import darknode.contracts.BasicBridge;
import darknode.node.config.Manifest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The assets and hosts that a network's manifest names. Asking for another is a {@link DecodeException}. */
public final class Catalogue {
    private final Manifest manifest;
    private final Map<String, Origin> origins;

    public Catalogue(Manifest manifest) {
        this.manifest = manifest;
        this.origins = manifest.origins();
    }

    public Manifest manifest() {
        return manifest;
    }

    public Set<String> assets() {
        return origins.keySet();
    }

    public String asset(String symbol) {
        origin(symbol);
        return symbol;
    }

    /** An asset that has deposit addresses. */
    public String coin(String symbol) {
        origin(symbol).rules();
        return symbol;
    }

    public boolean isNativeCoin(String asset) {
        return manifest.token(asset).filter(token -> token.contract().isEmpty()).isPresent();
    }

    public Origin origin(String asset) {
        return Optional.ofNullable(origins.get(asset))
                .orElseThrow(() -> unknown("asset", asset, origins.keySet().stream()));
    }

    public String host(String name) {
        return manifest.host(name)
                .map(Manifest.Host::name)
                .orElseThrow(
                        () -> unknown("host", name, manifest.hosts().stream().map(Manifest.Host::name)));
    }

    public int confirmations(String asset) {
        return manifest.asset(asset).orElseThrow().confirmations();
    }

    public Address addressOf(Gateway gateway) {
        return origin(gateway.asset()).addressOf(gateway);
    }

    /** Whom the host's BasicBridge passes the tokens on to, if {@code to} is that contract. */
    public Optional<Account> finalRecipient(String asset, String host, Account to, Bytes payload) {
        return manifest.host(host)
                .flatMap(Manifest.Host::basicBridge)
                .filter(to::equals)
                .flatMap(_ -> BasicBridge.recipient(asset, payload));
    }

    public Optional<Account> finalRecipient(Gateway gateway) {
        return finalRecipient(gateway.asset(), gateway.host(), gateway.to(), gateway.payload());
    }

    /** A pasted address as each asset reads it, for those that can. At least one must. */
    public Map<String, Address> readings(String text) {
        return Pasted.readings(text, origins);
    }

    /** What a deposit is found by. */
    List<Topic> topicsOf(Gateway gateway, Outpoint outpoint) {
        return Stream.concat(
                        Stream.of(
                                Topic.transaction(outpoint.txid()),
                                Topic.nHash(gateway.asset(), gateway.nHash(outpoint)),
                                Topic.gateway(
                                        gateway.asset(), addressOf(gateway).text())),
                        recipients(gateway.asset(), gateway.host(), gateway.to(), gateway.payload()))
                .toList();
    }

    /** What a burn or a lock is found by. */
    List<Topic> topicsOf(Burn burn, RenTransaction transaction) {
        Origin origin = origin(burn.asset());
        String to = transaction.input().to();
        String destination = transaction.selector().to().orElse(origin.chain());
        Stream<Topic> recipients = transaction
                .account(origin)
                .map(account -> recipients(
                        burn.asset(), destination, account, burn.event().payload()))
                .orElseGet(() -> Stream.of(
                        Topic.recipient(origin.address(to).map(Address::text).orElse(to))));
        Stream<Topic> names = Stream.of(
                Topic.transaction(burn.event().transaction()),
                Topic.nHash(burn.asset(), burn.nHash()),
                Topic.burn(burn.asset(), burn.id()));
        return Stream.concat(names, recipients).toList();
    }

    /** A transfer that goes through the BasicBridge is also found by its final recipient. */
    private Stream<Topic> recipients(String asset, String host, Account to, Bytes payload) {
        return Stream.concat(Stream.of(to), finalRecipient(asset, host, to, payload).stream())
                .distinct()
                .map(account -> Topic.recipient(account.toString()));
    }

    private static DecodeException unknown(String kind, String name, Stream<String> known) {
        return new DecodeException("this network has no %s '%s', only %s"
                .formatted(kind, Text.printable(name, 32), known.collect(Collectors.joining(", "))));
    }
}
