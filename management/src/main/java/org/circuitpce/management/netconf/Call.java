/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.circuitpce.management.mistake.Mistake;
import org.circuitpce.management.mistake.Refusals;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.netconf.api.NamespaceURN;
import org.opendaylight.yangtools.yang.common.ErrorSeverity;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.common.ErrorType;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** An operation and its parameters. Those go by their local names, since clients disagree on their namespace. */
record Call(Element element) {
    /** The one operation of an rpc. */
    static Call of(Document request) throws DocumentedException {
        var rpc = request.getDocumentElement();
        if (!"rpc".equals(rpc.getLocalName()) || !NamespaceURN.BASE.equals(rpc.getNamespaceURI())) {
            throw Refusals.of(ErrorTag.UNKNOWN_ELEMENT, "A request is an rpc in the namespace " + NamespaceURN.BASE);
        }
        if (!rpc.hasAttribute("message-id") && !rpc.hasAttributeNS(NamespaceURN.BASE, "message-id")) {
            throw new DocumentedException("The rpc has no message-id", ErrorType.RPC, ErrorTag.MISSING_ATTRIBUTE,
                ErrorSeverity.ERROR, Map.of("bad-attribute", "message-id", "bad-element", "rpc"));
        }
        var operations = Elements.childrenOf(rpc);
        if (operations.size() != 1) {
            throw Refusals.of(ErrorTag.MALFORMED_MESSAGE, "An rpc has one operation, not " + operations.size());
        }
        return new Call(operations.get(0));
    }

    String name() {
        return element.getLocalName();
    }

    String namespace() {
        return Objects.toString(element.getNamespaceURI(), "");
    }

    /** A parameter that was passed over in silence would leave the client believing that it took effect. */
    Call taking(String... names) throws DocumentedException {
        var left = new HashSet<>(List.of(names));
        for (Element parameter : Elements.childrenOf(element)) {
            refuseUrl(parameter);
            if (!left.remove(parameter.getLocalName())) {
                throw Refusals.of(ErrorTag.UNKNOWN_ELEMENT, name() + " does not take "
                    + Mistake.quoted(parameter.getLocalName())
                    + (List.of(names).contains(parameter.getLocalName()) ? " twice" : ""));
            }
        }
        return this;
    }

    /** With it, a client could read or write any file. */
    private static void refuseUrl(Element parameter) throws DocumentedException {
        if ("url".equals(parameter.getLocalName())) {
            throw Refusals.of(ErrorTag.OPERATION_NOT_SUPPORTED, "<url> is switched off");
        }
    }

    Optional<Element> parameter(String name) {
        return Elements.childrenOf(element).stream().filter(child -> child.getLocalName().equals(name)).findFirst();
    }

    Element required(String name) throws DocumentedException {
        return parameter(name).orElseThrow(() -> Refusals.of(ErrorTag.MISSING_ELEMENT, name() + " needs " + name));
    }

    Optional<String> text(String name) {
        return parameter(name).map(found -> found.getTextContent().strip());
    }

    /** The first of the words is the default. */
    String oneOf(String name, String... words) throws DocumentedException {
        var word = text(name).orElse(words[0]);
        if (!List.of(words).contains(word)) {
            throw Refusals.of(ErrorTag.INVALID_VALUE, name + " must be one of " + String.join(", ", words));
        }
        return word;
    }

    /** The element in a source or target. */
    Element datastore(String name, String... allowed) throws DocumentedException {
        var given = Elements.childrenOf(required(name));
        if (given.size() != 1) {
            throw Refusals.of(ErrorTag.INVALID_VALUE, name + " must name one datastore");
        }
        refuseUrl(given.get(0));
        if (!List.of(allowed).contains(given.get(0).getLocalName())) {
            throw Refusals.of(ErrorTag.OPERATION_NOT_SUPPORTED, "The " + name + " of " + name() + " must be "
                + String.join(" or ", allowed));
        }
        return given.get(0);
    }
}
