package darknode.node.caas;

import darknode.base.Amount;
import darknode.base.Height;
import darknode.bridge.mint.Gateway;
import darknode.chains.utxo.Outpoint;
import darknode.client.RestApi;
import darknode.contracts.CaasAdapter;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** Opens a case for each new deposit that the darknode lists for the adapter. */
final class Scout {
    // Each costs a few calls in every round. The rest are taken up when there is room.
    private static final int MAX_OPEN = 200;

    private final Venue venue;
    private final CaasAdapter adapter;
    private final CaseBook book;

    /** The newest mined deposit of the last round; nothing below it is new. A restart looks at everything again. */
    private Optional<Outpoint> newest = Optional.empty();

    Scout(Venue venue, CaasAdapter adapter, CaseBook book) {
        this.venue = venue;
        this.adapter = adapter;
        this.book = book;
    }

    void look() {
        List<JsonNode> fresh = venue.api
                .transfersTo(adapter.address())
                .takeWhile(transfer -> !isMined(transfer) || !newest.equals(Optional.of(RestApi.outpointOf(transfer))))
                .toList();
        if (fresh.isEmpty()) {
            return;
        }
        Amount minimum = venue.bridge.quoteMint(venue.asset(), Amount.ZERO).minimum();
        int room = MAX_OPEN - book.open().size();
        for (JsonNode transfer : fresh.reversed()) {
            if (room <= 0) {
                return;
            }
            boolean wanted = !transfer.path("state").asString("").matches("minted|rejected")
                    && !RestApi.amountOf(transfer).isBelow(minimum);
            room -= wanted && open(transfer) ? 1 : 0;
        }
        newest = fresh.stream()
                .filter(Scout::isMined)
                .findFirst()
                .map(RestApi::outpointOf)
                .or(() -> newest);
    }

    private boolean open(JsonNode transfer) {
        Outpoint outpoint = RestApi.outpointOf(transfer);
        Optional<Gateway> order = venue.origin
                .address(transfer.path("gateway").asString(""))
                .flatMap(address -> venue.orderAt(address, adapter))
                .filter(gateway -> !book.has(gateway, outpoint));
        order.ifPresent(gateway -> book.keep(new Case(
                gateway,
                outpoint,
                RestApi.amountOf(transfer),
                Case.State.WAITING,
                Amount.ZERO,
                Optional.empty(),
                Height.ZERO)));
        return order.isPresent();
    }

    private static boolean isMined(JsonNode transfer) {
        return transfer.path("confirmations").asLong(0) > 0;
    }
}
