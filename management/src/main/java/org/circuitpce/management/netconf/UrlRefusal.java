/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import java.util.Set;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.netconf.server.api.operations.HandlingPriority;
import org.opendaylight.netconf.server.api.operations.NetconfOperation;
import org.opendaylight.netconf.server.api.operations.NetconfOperationChainedExecution;
import org.opendaylight.netconf.server.api.operations.NetconfOperationService;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/**
 * Refuses requests that name a URL, with which the server would read or write any file. Nothing can outrank the
 * server's own operations, but every operation is asked first whether it can handle a request, and may object then.
 */
final class UrlRefusal implements NetconfOperation, NetconfOperationService {
    private static final Set<String> TAKE_A_URL = Set.of("edit-config", "copy-config", "delete-config", "validate");

    @Override
    public HandlingPriority canHandle(final Document request) throws DocumentedException {
        for (var operation : Elements.childrenOf(request.getDocumentElement())) {
            if (TAKE_A_URL.contains(operation.getLocalName()) && namesUrl(operation)) {
                throw SubscriptionRequest.error(ErrorTag.OPERATION_NOT_SUPPORTED, "<url> is switched off");
            }
        }
        return null;
    }

    /** Looks everywhere but in inline configuration, where a model may have a leaf of that name. */
    private static boolean namesUrl(final Element operation) {
        return Elements.childrenOf(operation).stream().anyMatch(parameter -> isUrl(parameter)
            || !"config".equals(parameter.getLocalName())
                && Elements.childrenOf(parameter).stream().anyMatch(UrlRefusal::isUrl));
    }

    private static boolean isUrl(final Element element) {
        return "url".equals(element.getLocalName());
    }

    @Override
    public Document handle(final Document request, final NetconfOperationChainedExecution next)
            throws DocumentedException {
        return next.execute(request);
    }

    @Override
    public Set<NetconfOperation> getNetconfOperations() {
        return Set.of(this);
    }

    @Override
    public void close() {
        // Holds nothing.
    }
}
