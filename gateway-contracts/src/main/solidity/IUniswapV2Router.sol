// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

/// @notice The one function of a Uniswap V2 router that the adapter calls.
interface IUniswapV2Router {
    function swapExactTokensForTokens(
        uint256 amountIn,
        uint256 amountOutMin,
        address[] calldata path,
        address to,
        uint256 deadline
    ) external returns (uint256[] memory amounts);
}
