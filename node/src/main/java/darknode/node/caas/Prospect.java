package darknode.node.caas;

import darknode.base.Amount;
import darknode.node.config.CaasConfig;
import java.util.Optional;

/**
 * What the provider's own chain nodes show of a deposit that it might front.
 *
 * @param value what its mint will bring the adapter
 * @param maxFee its order's cap, in basis points
 * @param exposure what is already fronted and not repaid
 * @param available what the float holds, less what is on its way out
 */
record Prospect(
        Amount deposit,
        Amount value,
        int maxFee,
        long confirmations,
        boolean replaceable,
        Amount exposure,
        Amount available) {

    /** Why it is not fronted now. */
    Optional<String> objection(CaasConfig.Risk risk) {
        if (maxFee < risk.fee()) {
            return Optional.of("its order caps the fee below the provider's " + risk.fee() + " basis points");
        }
        Optional<CaasConfig.Tier> tier = risk.tiers().stream()
                .filter(each -> !deposit.isAbove(each.upTo()))
                .findFirst();
        if (tier.isEmpty()) {
            return Optional.of("it is larger than the provider fronts");
        }
        if (confirmations < tier.get().confirmations()) {
            return Optional.of("it has %d of the %d confirmations that the provider wants"
                    .formatted(confirmations, tier.get().confirmations()));
        }
        if (confirmations == 0 && replaceable && !risk.frontReplaceable()) {
            return Optional.of("it can be replaced, so it needs a confirmation");
        }
        if (exposure.plus(value).isAbove(risk.maxExposure())) {
            return Optional.of("the provider has as much at risk as it allows");
        }
        return value.minus(fee(risk)).isAbove(available)
                ? Optional.of("the provider's float is too small")
                : Optional.empty();
    }

    Amount fee(CaasConfig.Risk risk) {
        return value.basisPoints(risk.fee());
    }
}
