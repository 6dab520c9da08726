package darknode.node.founding;

import darknode.chains.account.Account;
import darknode.contracts.MintGateway;
import darknode.contracts.RegistryState;
import darknode.node.doctor.Check;

/**
 * Who has power over a gateway of either kind.
 *
 * @param approvals what its authority approves, such as "mints"
 * @param threat what its owner could do
 */
record PowerInspection(String subject, MintGateway gateway, RegistryState registry, String approvals, String threat) {
    Check authority() {
        Account authority = gateway.authority();
        boolean none = authority.equals(Account.ZERO);
        int age = registry.groupKeys().stream().map(Account::of).toList().indexOf(authority);
        if ((!none && age < 0) || !gateway.legacyAuthority().equals(Account.ZERO)) {
            return Check.failed(
                    subject, "somebody other than the committee can approve " + approvals, Inspection.REFUSE);
        }
        if (age > 0) {
            return Check.warning(
                    subject,
                    "its authority is still a retired key of the committee's",
                    "A rotation is not finished. Until it is, former members who kept their shares could approve "
                            + approvals + ".");
        }
        return Check.ok(subject, none ? "it has no authority yet" : "the committee is its authority");
    }

    Check owner() {
        Account owner = gateway.owner();
        return owner.equals(Account.ZERO)
                ? Check.ok(subject, "the gateway has no owner")
                : Check.warning(
                        subject,
                        owner + " owns the gateway, and so can " + threat,
                        "That is expected until founding is finished. Afterwards it must be the agreed multisig.");
    }
}
