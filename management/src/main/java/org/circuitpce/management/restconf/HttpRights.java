/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.restconf;

import com.google.common.util.concurrent.Futures;
import java.io.ByteArrayInputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.service.Rights;
import org.circuitpce.api.service.Role;
import org.circuitpce.management.rights.Guard;
import org.opendaylight.restconf.api.ApiPath;
import org.opendaylight.restconf.server.api.DatabindContext;
import org.opendaylight.restconf.server.api.JsonOperationInputBody;
import org.opendaylight.restconf.server.api.XmlOperationInputBody;
import org.opendaylight.restconf.server.spi.ApiPathNormalizer;
import org.opendaylight.yangtools.yang.common.UnresolvedQName;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the row of the table of rights for a request. What a body writes is checked later, node by node. */
record HttpRights(String root, Supplier<DatabindContext> databind) {
    /** Every role may read these. */
    static final List<String> OPEN_ROOTS = List.of("/circuit-pce", "/.well-known", "/openapi");
    static final String AAA_ROOT = "/auth";

    private static final Logger LOG = LoggerFactory.getLogger(HttpRights.class);
    private static final String COLON = "(?::|%3[Aa])";
    private static final String NAME = "([A-Za-z_][\\w.-]*)";
    private static final Pattern LISTING = Pattern.compile("/?|/yang-library-version|/operations(/.*)?"
        + "|/modules/[\\w.-]+|/streams/(json|xml)/" + RestconfStream.NAME);
    private static final Pattern DATA = Pattern.compile("/data/" + NAME + COLON + ".+");
    private static final String PCE = "/" + Rights.MODULE + COLON + Rights.CONTAINER;
    private static final Pattern ABOVE_THE_LISTS = Pattern.compile("/data(" + PCE + ")?");
    private static final Pattern IN_THE_PCE = Pattern.compile("/data" + PCE + "/(?:[\\w.-]+" + COLON + ")?" + NAME
        + "(?:=([^/]*))?(/.*)?");
    private static final Pattern RPC = Pattern.compile("/operations/" + NAME + COLON + NAME);
    private static final Pattern DOT_SEGMENT = Pattern.compile("(?i)/(\\.|%2e){1,2}(/|;|%2f|%3b|$)");

    /** The path is as it was sent, with its escapes. The body is asked for only if it matters. */
    void require(Guard guard, String method, String path, Supplier<Optional<Bytes>> body) {
        var request = "send " + method + " " + path;
        boolean reads = Set.of("GET", "HEAD", "OPTIONS").contains(method);
        boolean restconf = path.equals(root) || path.startsWith(root + "/");
        var within = restconf ? path.substring(root.length()) : "";
        var rpc = RPC.matcher(within);
        var child = IN_THE_PCE.matcher(within);
        if (DOT_SEGMENT.matcher(path).find()) {
            guard.require(Role.ADMIN, request);
        } else if (reads) {
            guard.require(restconf ? toRead(within) : OPEN_ROOTS.stream()
                .anyMatch(open -> (path + "/").startsWith(open + "/")) ? Role.VIEWER : Role.ADMIN, request);
        } else if (rpc.matches() && method.equals("POST")) {
            guard.requireCall(rpc.group(1), rpc.group(2),
                () -> body.get().flatMap(sent -> input(rpc.group(1), rpc.group(2), sent)));
        } else if (child.matches()) {
            guard.requireWrite(child.group(1), Optional.ofNullable(child.group(2)).map(HttpRights::decoded));
        } else {
            guard.require(ABOVE_THE_LISTS.matcher(within).matches() ? Rights.toWrite() : Role.ADMIN, request);
            if (!restconf) {
                guard.trail().passed(guard.actor(), method + " " + path + " was sent");
            }
        }
    }

    private static Role toRead(String within) {
        var data = DATA.matcher(within);
        return data.matches() ? Rights.toRead(data.group(1)) : LISTING.matcher(within).matches() ? Role.VIEWER
            : Role.ADMIN;
    }

    private static String decoded(String key) {
        try {
            return URLDecoder.decode(key.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            LOG.debug("A key has a broken escape", e);
            return key;
        }
    }

    /** By the server's own parsers, of which at most one takes a body, so it cannot mean something else to them. */
    private Optional<ContainerNode> input(String module, String rpc, Bytes sent) {
        var bytes = sent.toArray();
        return Stream.of(new JsonOperationInputBody(new ByteArrayInputStream(bytes)),
            new XmlOperationInputBody(new ByteArrayInputStream(bytes))).<ContainerNode>flatMap(body -> {
                try {
                    return Stream.of(Futures.getDone(Futures.submit(() -> body.toContainerNode(
                        new ApiPathNormalizer(databind.get()).normalizeRpcPath(
                            new ApiPath.ApiIdentifier(module, UnresolvedQName.Unqualified.of(rpc)))), Runnable::run)));
                } catch (ExecutionException e) {
                    LOG.debug("No input of {}", rpc, e);
                    return Stream.empty();
                }
            }).findFirst();
    }
}
