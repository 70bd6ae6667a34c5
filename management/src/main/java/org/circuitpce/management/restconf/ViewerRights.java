/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.restconf;

import com.google.common.util.concurrent.Futures;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.service.HarmlessRpcs;
import org.opendaylight.restconf.api.ApiPath;
import org.opendaylight.restconf.server.api.DatabindContext;
import org.opendaylight.restconf.server.api.JsonOperationInputBody;
import org.opendaylight.restconf.server.api.OperationInputBody;
import org.opendaylight.restconf.server.api.ServerException;
import org.opendaylight.restconf.server.api.XmlOperationInputBody;
import org.opendaylight.restconf.server.spi.ApiPathNormalizer;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.common.UnresolvedQName;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the user {@code viewer} may ask. Whatever is not named here is refused. */
record ViewerRights(String root, Supplier<DatabindContext> databind) {
    private static final Logger LOG = LoggerFactory.getLogger(ViewerRights.class);
    private static final String COLON = "(?::|%3[Aa])";
    /** The controller's other modules hold its keys and its rules for logins. */
    private static final Pattern READABLE = Pattern.compile("/?|/yang-library-version|/operations(/.*)?"
        + "|/modules/[\\w.-]+|/streams/(json|xml)/" + RestconfStream.NAME + "|/data/(circuit-pce[a-z-]*|ietf-pcep"
        + "|ietf-network|ietf-yang-library|ietf-restconf-monitoring)" + COLON + ".+");
    private static final Pattern RPC = Pattern.compile("/operations/(circuit-pce[a-z-]*)" + COLON + "([a-z0-9-]+)");
    private static final Pattern DOT_SEGMENT = Pattern.compile("(?i)/(\\.|%2e){1,2}(/|;|%2f|%3b|$)");

    /** The path is as it was sent, with its escapes. The body is asked for only if it matters. */
    boolean allow(String method, String path, Body body) throws IOException {
        if (DOT_SEGMENT.matcher(path).find()) {
            return false;
        }
        boolean reads = Set.of("GET", "HEAD", "OPTIONS").contains(method);
        if (!path.equals(root) && !path.startsWith(root + "/")) {
            return reads && ViewerGate.OTHER_ROOTS.stream().anyMatch(other -> (path + "/").startsWith(other + "/"));
        }
        var within = path.substring(root.length());
        if (reads) {
            return READABLE.matcher(within).matches();
        }
        var rpc = RPC.matcher(within);
        return method.equals("POST") && rpc.matches() && (HarmlessRpcs.contains(rpc.group(1), rpc.group(2))
            || body.read().filter(input -> isDryRun(rpc.group(1), rpc.group(2), input)).isPresent());
    }

    /** By the server's own parsers, of which at most one takes a body, so it cannot mean something else to them. */
    private boolean isDryRun(String module, String rpc, Bytes input) {
        var bytes = input.toArray();
        return Stream.of(new JsonOperationInputBody(new ByteArrayInputStream(bytes)),
            new XmlOperationInputBody(new ByteArrayInputStream(bytes))).anyMatch(body -> {
                try {
                    return Futures.getDone(Futures.submit(() -> isDryRun(module, rpc, body), Runnable::run));
                } catch (ExecutionException e) {
                    LOG.debug("No input of {}", rpc, e);
                    return false;
                }
            });
    }

    private boolean isDryRun(String module, String rpc, OperationInputBody body) throws IOException, ServerException {
        var path = new ApiPathNormalizer(databind.get())
            .normalizeRpcPath(new ApiPath.ApiIdentifier(module, UnresolvedQName.Unqualified.of(rpc)));
        return body.toContainerNode(path)
            .findChildByArg(new NodeIdentifier(QName.create(path.rpc().argument(), HarmlessRpcs.DRY_RUN)))
            .filter(leaf -> Boolean.TRUE.equals(leaf.body())).isPresent();
    }

    @FunctionalInterface
    interface Body {
        Optional<Bytes> read() throws IOException;
    }
}
