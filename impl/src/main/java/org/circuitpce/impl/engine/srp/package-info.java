/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** The life of each PCUpd and PCInitiate, from the decision to what the router made of it. */
package org.circuitpce.impl.engine.srp;
