package darknode.node.asset;

import darknode.base.curve.PublicKey;
import darknode.bridge.schedule.HostGateway;
import darknode.bridge.vault.Head;
import darknode.chains.account.Account;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Words what an asset still has under retired keys, going by final blocks. */
final class Leftovers {
    private Leftovers() {}

    static List<String> of(Books books, List<PublicKey> keys) {
        if (keys.size() < 2) {
            return List.of();
        }
        return Stream.of(
                        books.coin().flatMap(Leftovers::head).stream(),
                        authorities(books, Account.of(keys.getFirst())),
                        books.coin().flatMap(Leftovers::unswept).stream())
                .flatMap(Function.identity())
                .toList();
    }

    private static Optional<String> head(Books books) {
        String vault = "the " + books.asset() + " vault";
        Optional<Head> head = books.ledger().blocks().finalHead();
        if (head.isEmpty()) {
            return Optional.of("this node has seen no final head of " + vault);
        }
        return head.filter(last -> books.isRetired(last.key()))
                .map(_ -> "the final head of " + vault + " is under a retired key");
    }

    private static Stream<String> authorities(Books books, Account current) {
        List<HostGateway> gateways = books.gateways();
        return IntStream.range(0, gateways.size()).boxed().flatMap(number -> {
            String gateway = "the " + books.asset() + " gateway on "
                    + gateways.get(number).host();
            Optional<Account> authority = books.ledger().tokens().authority(number);
            return authority.isEmpty()
                    ? Stream.of("this node has not read " + gateway)
                    : authority.stream()
                            .filter(account -> !account.equals(current))
                            .map(account -> gateway + " obeys " + account + ", not the current key");
        });
    }

    private static Optional<String> unswept(CoinBooks books) {
        long count = books.ledger().coins().holdings().stream()
                .filter(holding -> books.isRetired(holding.key()) && !books.hasExpired(holding.outpoint()))
                .count();
        return Optional.of(books.asset() + " outputs under retired keys that wait for a final sweep: " + count)
                .filter(_ -> count > 0);
    }
}
