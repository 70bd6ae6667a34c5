/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import com.google.common.base.Strings;
import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import org.circuitpce.management.mistake.Mistake;
import org.circuitpce.management.mistake.Refusals;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.netconf.api.NamespaceURN;
import org.opendaylight.netconf.api.xml.XmlUtil;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.common.ErrorType;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.api.schema.stream.NormalizedNodeWriter;
import org.opendaylight.yangtools.yang.data.codec.xml.XMLStreamNormalizedNodeStreamWriter;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;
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

    Replies error(DocumentedException refusal) {
        error(refusal.getErrorType(), refusal.getErrorTag(), null, refusal.getMessage());
        if (!refusal.getErrorInfo().isEmpty()) {
            var info = add(reply.getLastChild(), "error-info");
            refusal.getErrorInfo().forEach((name, value) -> add(info, name).setTextContent(value));
        }
        return this;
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

    static Answer answer(Document reply) {
        return new Answer.Own(StandardCharsets.UTF_8.encode(XmlUtil.toString(reply)),
            "rpc-error".equals(reply.getDocumentElement().getFirstChild().getLocalName()));
    }

    /** The reply to get. It is written without a document, which would take many times its size. */
    Answer data(EffectiveModelContext models, List<NormalizedNode> roots, Budget.Share share)
            throws DocumentedException {
        add(reply, "data");
        var around = XmlUtil.toString(document).split("<data/>");
        var bytes = new Bounded(share);
        try (var text = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8) {
            @Override
            public void write(char[] chars, int offset, int length) throws IOException {
                for (int i = offset; i < offset + length; i++) {
                    if (chars[i] < ' ' && "\t\n\r".indexOf(chars[i]) < 0
                            || chars[i] > REPLACEMENT_CHARACTER.charAt(0)) {
                        chars[i] = REPLACEMENT_CHARACTER.charAt(0);
                    }
                }
                super.write(chars, offset, length);
            }
        })) {
            text.write(around[0] + "<data>");
            var factory = XMLOutputFactory.newDefaultFactory();
            factory.setProperty(XMLOutputFactory.IS_REPAIRING_NAMESPACES, true);
            for (NormalizedNode root : roots) {
                NormalizedNodeWriter.forStreamWriter(XMLStreamNormalizedNodeStreamWriter.create(
                    factory.createXMLStreamWriter(text), models)).write(root).flush();
            }
            text.write("</data>" + around[1]);
        } catch (IOException | XMLStreamException e) {
            share.releaseAll();
            throw bytes.refusal.orElseGet(() -> Refusals.of(e));
        }
        return new Answer.Own(ByteBuffer.wrap(bytes.content.toByteArray()), false);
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

    private static final class Bounded extends OutputStream {
        private final ByteArrayOutputStream content = new ByteArrayOutputStream();
        private final Budget.Share share;
        private Optional<DocumentedException> refusal = Optional.empty();

        Bounded(Budget.Share share) {
            this.share = share;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            try {
                share.take(length);
            } catch (DocumentedException e) {
                refusal = Optional.of(e);
                throw new IOException(e);
            }
            content.write(bytes, offset, length);
        }
    }
}
