// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {Ownable2Step} from "@openzeppelin/contracts/access/Ownable2Step.sol";
import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {ReentrancyGuard} from "@openzeppelin/contracts/utils/ReentrancyGuard.sol";
import {IUniswapV2Router} from "./IUniswapV2Router.sol";
import {MintGateway} from "./MintGateway.sol";

/// @notice Confirmations-as-a-Service. Its owner, the provider, runs a depositor's order early from a float, and the
/// deposit's mint repays that float. The float is this contract's balance; depositors' tokens never rest in it.
contract CaasAdapter is Ownable2Step, ReentrancyGuard {
    using SafeERC20 for IERC20;

    /// @dev A gateway's payload is `abi.encode(order)`.
    struct Order {
        address recipient;
        // Zero for plain delivery.
        address outputToken;
        uint256 minOutput;
        // In basis points.
        uint256 maxFee;
    }

    uint256 private constant BASIS_POINTS = 10_000;

    // Several times what a swap needs, and enough before one that the fallback can always follow.
    uint256 private constant SWAP_GAS = 500_000;
    uint256 private constant GAS_BEFORE_SWAP = 620_000;

    MintGateway public immutable GATEWAY;
    IERC20 public immutable TOKEN;

    /// @notice Zero if this adapter swaps nothing.
    IUniswapV2Router public immutable ROUTER;

    /// @notice What a deposit's mint owes the float. It stays set, as the record that the order has run.
    mapping(bytes32 pHash => mapping(bytes32 nHash => uint256)) public advanced;

    event Fronted(bytes32 indexed nHash, address indexed recipient, uint256 value, uint256 fee, bool swapped);
    event Settled(bytes32 indexed nHash, address indexed recipient, uint256 received, uint256 repaid, bool swapped);

    constructor(MintGateway gateway, IUniswapV2Router router) Ownable(msg.sender) {
        GATEWAY = gateway;
        TOKEN = gateway.token();
        ROUTER = router;
    }

    /// @notice Runs an order from the float, for a deposit that is expected to mint `value`.
    function front(Order calldata order, bytes32 nHash, uint256 value, uint256 fee) external onlyOwner nonReentrant {
        bytes32 pHash = keccak256(abi.encode(order));
        require(advanced[pHash][nHash] == 0, "this deposit has already been fronted");
        require(!GATEWAY.isMinted(nHash), "this deposit has already been minted");
        require(fee < value, "the fee must be less than the value");
        require(fee <= Math.mulDiv(value, order.maxFee, BASIS_POINTS), "the fee is above the order's cap");
        require(value - fee <= TOKEN.balanceOf(address(this)), "the float is too small");
        advanced[pHash][nHash] = value;
        emit Fronted(nHash, order.recipient, value, fee, _run(order, value - fee));
    }

    /// @notice Mints a deposit. That repays the float if the order was fronted, and otherwise runs it, with no fee.
    /// Anyone may submit.
    function settle(Order calldata order, uint256 amount, bytes32 nHash, bytes calldata sig) external nonReentrant {
        bytes32 pHash = keccak256(abi.encode(order));
        uint256 received = GATEWAY.mint(pHash, amount, nHash, sig);
        uint256 repaid = Math.min(advanced[pHash][nHash], received);
        bool swapped = false;
        if (repaid == 0) {
            swapped = _run(order, received);
        } else if (received > repaid) {
            // A provider that fronted too little gains nothing by it.
            TOKEN.safeTransfer(order.recipient, received - repaid);
        }
        emit Settled(nHash, order.recipient, received, repaid, swapped);
    }

    function withdraw(address to, uint256 amount) external onlyOwner nonReentrant {
        TOKEN.safeTransfer(to, amount);
    }

    function _run(Order calldata order, uint256 amount) private returns (bool swapped) {
        swapped = order.outputToken != address(0) && address(ROUTER) != address(0) && _swap(order, amount);
        if (!swapped) {
            TOKEN.safeTransfer(order.recipient, amount);
        }
    }

    function _swap(Order calldata order, uint256 amount) private returns (bool swapped) {
        address[] memory path = new address[](2);
        path[0] = address(TOKEN);
        path[1] = order.outputToken;
        TOKEN.forceApprove(address(ROUTER), amount);
        // Otherwise a submitter, or an honest gas estimate, could starve the swap and so choose the fallback.
        require(gasleft() >= GAS_BEFORE_SWAP, "there is too little gas for the swap");
        try
            ROUTER.swapExactTokensForTokens{gas: SWAP_GAS}(
                amount,
                order.minOutput,
                path,
                order.recipient,
                block.timestamp
            )
        {
            swapped = true;
        } catch {
            TOKEN.forceApprove(address(ROUTER), 0);
        }
    }
}
