// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Ownable2Step} from "@openzeppelin/contracts/access/Ownable2Step.sol";
import {Signatures} from "./Signatures.sol";

/// @notice Whose signatures a gateway obeys, and who can change that.
abstract contract GatewayAuthority is Ownable2Step {
    using Signatures for bytes;

    bytes32 private constant ROTATE_TAG = keccak256("darknode/rotate/1");

    /// @notice The address of the group key. Nothing can be minted while it is zero.
    address public mintAuthority;

    /// @notice The epoch of the last rotation since the ownership last changed.
    uint256 public authorityEpoch;

    /// @notice A second signer, of the token form of hash only. Any change of authority or owner removes it.
    address public legacyMintAuthority;

    mapping(bytes32 digest => bool) private _rotated;

    event LogMintAuthorityUpdated(address indexed authority);
    event LogLegacyMintAuthorityUpdated(address indexed authority);

    modifier onlyOwnerOrAuthority() {
        require(msg.sender == owner() || msg.sender == mintAuthority, "only the owner or the authority may do this");
        _;
    }

    /// @notice Hands the authority to a new key, on the old key's signature. Anyone may submit it.
    function rotateAuthority(uint256 epoch, address next, bytes calldata sig) external {
        require(epoch > authorityEpoch, "the epoch must be later than the last rotation's");
        // An approval also hashes five words, but its third is the selector hash or the token, never the gateway.
        bytes32 digest = keccak256(abi.encode(ROTATE_TAG, block.chainid, address(this), epoch, next));
        require(verifySignature(digest, sig), "the signature is not the authority's");
        require(!_rotated[digest], "this rotation has already been made");
        _rotated[digest] = true;
        authorityEpoch = epoch;
        _setAuthority(next);
    }

    function updateMintAuthority(address next) external onlyOwnerOrAuthority {
        _setAuthority(next);
    }

    /// @notice Names the second signer; zero removes it.
    // solhint-disable-next-line func-name-mixedcase
    function _legacy_updateMintAuthority(address next) external onlyOwnerOrAuthority {
        require(mintAuthority != address(0), "the gateway has no authority yet");
        _setLegacyAuthority(next);
    }

    /// @notice RenVM's name for `acceptOwnership`.
    function claimOwnership() external {
        acceptOwnership();
    }

    /// @dev Without an owner, a gateway that has no authority could never get one.
    function renounceOwnership() public override {
        require(mintAuthority != address(0), "the gateway has no authority yet");
        super.renounceOwnership();
    }

    function verifySignature(bytes32 digest, bytes calldata sig) public view returns (bool) {
        return sig.isBy(mintAuthority, digest);
    }

    /// @notice Whether the signature is good for the token form of hash.
    // solhint-disable-next-line func-name-mixedcase
    function _legacy_verifySignature(bytes32 digest, bytes calldata sig) public view returns (bool) {
        return verifySignature(digest, sig) || sig.isBy(legacyMintAuthority, digest);
    }

    /// @dev A departing owner leaves nothing of its own behind: no signer, and no epoch too high to rotate past.
    function _transferOwnership(address next) internal override {
        authorityEpoch = 0;
        _setLegacyAuthority(address(0));
        super._transferOwnership(next);
    }

    function _setAuthority(address next) internal {
        require(next != address(0), "the authority cannot be the zero address");
        _setLegacyAuthority(address(0));
        mintAuthority = next;
        emit LogMintAuthorityUpdated(next);
    }

    function _setLegacyAuthority(address next) private {
        if (next != legacyMintAuthority) {
            legacyMintAuthority = next;
            emit LogLegacyMintAuthorityUpdated(next);
        }
    }
}
