/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import com.google.common.base.Strings;
import java.util.regex.Pattern;
import org.circuitpce.management.mistake.Mistake;
import org.opendaylight.netconf.api.NamespaceURN;
import org.opendaylight.netconf.api.xml.XmlUtil;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.common.ErrorType;
import org.w3c.dom.Attr;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.Text;

/** Builds an rpc-reply. OpenDaylight's own errors cannot carry an error-app-tag. */
final class Replies {
    // Names that came as JSON may hold characters that XML 1.0 cannot carry, even escaped.
    private static final Pattern NOT_XML =
        Pattern.compile("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");
    private static final String REPLACEMENT_CHARACTER = Character.toString(0xFFFD);

    private final Document document = XmlUtil.newDocument();
    private final Element reply = document.createElementNS(NamespaceURN.BASE, "rpc-reply");

    /** It repeats the request's attributes (RFC 6241, section 4.2). */
    Replies(Document request) {
        var attributes = request.getDocumentElement().getAttributes();
        for (int i = 0; i < attributes.getLength(); i++) {
            if (!attributes.item(i).getNodeName().equals("xmlns")) {
                reply.setAttributeNodeNS((Attr) document.importNode(attributes.item(i), true));
            }
        }
        document.appendChild(reply);
    }

    Element element() {
        return reply;
    }

    Replies error(Mistake mistake) {
        return error(ErrorType.APPLICATION, mistake.tag(), null, mistake.message());
    }

    Replies error(ErrorType type, ErrorTag tag, String appTag, String message) {
        var error = add(reply, "rpc-error");
        add(error, "error-type").setTextContent(type.elementBody());
        add(error, "error-tag").setTextContent(tag.elementBody());
        add(error, "error-severity").setTextContent("error");
        if (!Strings.isNullOrEmpty(appTag)) {
            add(error, "error-app-tag").setTextContent(appTag);
        }
        if (message != null) {
            add(error, "error-message").setTextContent(message);
        }
        return this;
    }

    /** With {@code <ok/>} if it has nothing else. */
    Document build() {
        if (!reply.hasChildNodes()) {
            add(reply, "ok");
        }
        clean(reply);
        return document;
    }

    private static void clean(Node node) {
        if (node instanceof Text text) {
            text.setData(NOT_XML.matcher(text.getData()).replaceAll(REPLACEMENT_CHARACTER));
        }
        for (var child = node.getFirstChild(); child != null; child = child.getNextSibling()) {
            clean(child);
        }
    }

    private Node add(Node parent, String name) {
        return parent.appendChild(document.createElementNS(NamespaceURN.BASE, name));
    }
}
