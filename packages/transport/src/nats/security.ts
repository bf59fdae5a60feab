/** How to be let in by a broker. These take precedence over credentials in its URL. */
export interface NatsSecurity {
  readonly token?: string;
  readonly user?: string;
  readonly password?: string;
  /** The path of a credentials file. */
  readonly creds?: string;
  /** The path of the PEM certificate that signed the broker's. It turns TLS on, as a `tls://` URL does. */
  readonly ca?: string;
  /** The paths of this client's PEM certificate and key, for a broker that asks for them. */
  readonly cert?: string;
  readonly key?: string;
}
