/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import java.net.InetAddress;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.circuitpce.api.Bytes;
import org.circuitpce.impl.bgpls.linkstate.Nlri;
import org.circuitpce.impl.bgpls.linkstate.Route;
import org.circuitpce.impl.util.EnumNames;

/** A message, as far as a speaker of BGP-LS has a use for it. */
public sealed interface BgpMessage {
    int HEADER = 19;
    int MAX_LENGTH = 4096;
    int MAX_EXTENDED_LENGTH = 65_535;

    int OPEN = 1;
    int UPDATE = 2;
    int NOTIFICATION = 3;
    int KEEPALIVE = 4;
    int ROUTE_REFRESH = 5;

    /** The address family of BGP-LS, and its subsequent one. */
    int AFI = 16_388;
    int SAFI = 71;

    /**
     * An OPEN.
     *
     * @param as from the capability, if it has that
     * @param linkState whether it offers the family
     * @param restartTime present if it offers graceful restart
     */
    record Opening(long as, int holdTime, InetAddress identifier, boolean linkState, boolean fourByteAs,
            boolean extendedMessages, OptionalInt restartTime) implements BgpMessage {
    }

    /**
     * An UPDATE that leaves the session up.
     *
     * @param withdrawn those to be treated as withdrawn too
     * @param exporter its ORIGINATOR_ID; 0 if it was not reflected
     * @param fault what was malformed in it
     * @param ignored how many NLRIs and TLVs were of no use
     */
    record Update(List<Route> announced, List<Nlri> withdrawn, int exporter, boolean endOfRib, Optional<String> fault,
            int ignored) implements BgpMessage {
    }

    record Notification(int code, int subcode, Bytes data) implements BgpMessage {
        @Override
        public String toString() {
            return code + "/" + subcode + BgpError.of(code, subcode).map(error -> " (" + EnumNames.of(error) + ")")
                .orElse("") + communication().map(text -> ": " + text).orElse("");
        }

        /** The shutdown communication (RFC 9003). */
        private Optional<String> communication() {
            var bytes = data.toArray();
            boolean administrative = BgpError.of(code, subcode)
                .filter(error -> error == BgpError.SHUTDOWN || error == BgpError.RESET).isPresent();
            return administrative && bytes.length > 1 && Byte.toUnsignedInt(bytes[0]) == bytes.length - 1
                ? Optional.of(Bytes.copyOf(Arrays.copyOfRange(bytes, 1, bytes.length)).toText()) : Optional.empty();
        }
    }

    record Keepalive() implements BgpMessage {
    }

    /** There is nothing to send again. */
    record RouteRefresh() implements BgpMessage {
    }

    /** What was received cannot be read, and ends the session with this answer. */
    record Unreadable(Notification answer, String reason) implements BgpMessage {
    }
}
