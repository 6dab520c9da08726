package darknode.node.cli;

import darknode.base.DecodeException;
import darknode.base.Height;
import darknode.node.wallet.Birthday;
import darknode.node.wallet.CoinWallet;
import darknode.node.wallet.WalletCoin;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Option;

/** Where a wallet starts to look for its coins, and how widely. */
final class WalletScanOptions {
    @Option(
            names = "--since",
            paramLabel = "DATE",
            description = "A day before the first payment to the wallet, such as 2024-03-01.")
    Optional<String> since = Optional.empty();

    @Option(names = "--birthday", paramLabel = "ASSET=HEIGHT", description = "The same for one coin, as a block.")
    List<String> heights = new ArrayList<>();

    @Option(
            names = "--gap",
            paramLabel = "COUNT",
            description = "How many addresses to watch beyond the last used one (default: 100).")
    Optional<Integer> gap = Optional.empty();

    /** A mistake is an {@link IllegalArgumentException}, here and below. */
    Optional<Instant> time() {
        return since.map(text -> {
            try {
                LocalDate day = LocalDate.parse(text.strip());
                if (day.getYear() < 1970 || day.isAfter(LocalDate.now(ZoneOffset.MAX))) {
                    throw new DecodeException("--since takes a day between 1970 and today");
                }
                return day.atStartOfDay(ZoneOffset.UTC).toInstant();
            } catch (DateTimeParseException e) {
                throw new DecodeException("--since takes year-month-day, such as 2024-03-01", e);
            }
        });
    }

    Optional<Birthday> birthday(WalletCoin coin) {
        Map<WalletCoin, Birthday> given = new EnumMap<>(WalletCoin.class);
        for (String pair : heights) {
            if (!pair.matches("\\w+=[0-9]{1,9}")) {
                throw new DecodeException("--birthday takes a coin and a height, such as BTC=800000");
            }
            String[] parts = pair.split("=", 2);
            given.put(WalletCoin.parse(parts[0]), Birthday.at(new Height(Long.parseLong(parts[1]))));
        }
        return Optional.ofNullable(given.get(coin)).or(() -> time().map(Birthday::at));
    }

    /** Returns itself, so that it can be checked before anything is asked or changed. */
    WalletScanOptions checked() {
        time();
        birthday(WalletCoin.BTC);
        gap.ifPresent(CoinWallet::requireLookahead);
        return this;
    }

    void applyTo(CoinWallet wallet) {
        wallet.restart(birthday(wallet.keys().coin()), gap);
    }
}
