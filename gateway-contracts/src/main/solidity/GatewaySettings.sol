// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {BridgedToken} from "./BridgedToken.sol";
import {GatewayLedger} from "./GatewayLedger.sol";

/// @notice A mint gateway's token, fees and limits, which are fixed for good once its owner renounces.
abstract contract GatewaySettings is GatewayLedger {
    using SafeERC20 for IERC20;

    uint16 private constant BASIS_POINTS = 10_000;

    BridgedToken public token;
    uint16 public mintFee;
    uint16 public burnFee;
    address public feeRecipient;

    /// @notice A burn, less its fee, must exceed this.
    uint256 public minimumBurnAmount;

    /// @notice All that fee recipients have been paid. No event of the gateway's own shows a burn's fee.
    uint256 public feesTaken;

    event LogSettingsUpdated();

    modifier changesSettings() {
        _checkOwner();
        _;
        require(feeRecipient != address(0), "the fee recipient cannot be the zero address");
        require(mintFee < BASIS_POINTS && burnFee < BASIS_POINTS, "a fee must be below 10000 basis points");
        emit LogSettingsUpdated();
    }

    modifier whenInitialized() {
        require(address(token) != address(0), "the gateway is not initialized");
        _;
    }

    /// @notice For the owner, once. The authority is zero if the group key does not exist yet.
    function initialize(
        BridgedToken token_,
        address feeRecipient_,
        address authority,
        uint16 mintFee_,
        uint16 burnFee_,
        uint256 minimumBurnAmount_
    ) external changesSettings {
        require(address(token) == address(0), "the gateway is already initialized");
        require(address(token_).code.length != 0, "the token is not a contract");
        token = token_;
        feeRecipient = feeRecipient_;
        mintFee = mintFee_;
        burnFee = burnFee_;
        minimumBurnAmount = minimumBurnAmount_;
        if (authority != address(0)) {
            _setAuthority(authority);
        }
    }

    function updateSelectorHash(bytes32 next) external whenInitialized changesSettings {
        selectorHash = next;
    }

    function updateSymbol(string calldata next) external whenInitialized changesSettings {
        token.updateSymbol(next);
    }

    function updateMinimumBurnAmount(uint256 next) external whenInitialized changesSettings {
        minimumBurnAmount = next;
    }

    function updateFeeRecipient(address next) external whenInitialized changesSettings {
        feeRecipient = next;
    }

    function updateMintFee(uint16 next) external whenInitialized changesSettings {
        mintFee = next;
    }

    function updateBurnFee(uint16 next) external whenInitialized changesSettings {
        burnFee = next;
    }

    /// @notice Gives the token to another gateway, which does not know what this one has minted.
    /// @dev The hand-over completes here: an open offer could be taken up after the owner had renounced.
    function transferTokenOwnership(GatewaySettings next) external onlyOwner whenInitialized {
        token.transferOwnership(address(next));
        next.claimTokenOwnership();
        require(token.pendingOwner() == address(0), "the next gateway did not claim the token");
    }

    /// @notice Accepts the token, if its owner has offered it to this gateway.
    function claimTokenOwnership() external whenInitialized {
        token.acceptOwnership();
    }

    /// @notice Sends the owner any tokens that were sent here by mistake; a gateway holds none of its own.
    function recoverTokens(IERC20 stray) external onlyOwner {
        stray.safeTransfer(msg.sender, stray.balanceOf(address(this)));
    }

    /// @dev Mints the fee on an amount to the fee recipient, and returns the rest.
    function _takeFee(uint256 amount, uint16 rate) internal returns (uint256) {
        uint256 fee = Math.mulDiv(amount, rate, BASIS_POINTS);
        if (fee != 0) {
            // Only forged mints could overflow it, and a statistic must never block a burn.
            unchecked {
                feesTaken += fee;
            }
            token.mint(feeRecipient, fee);
        }
        return amount - fee;
    }
}
