/** What Linux keeps in /etc: its one user and group, and the best known protocols and services. */

export interface Entry {
  name: string;
  aliases: string[];
  number: number;
  /** The fields of its C struct, in order. */
  fields: (string | number)[];
  protocol?: string;
}

/** A number, a name, and any aliases. */
const PROTOCOLS = `0 ip IP, 1 icmp ICMP, 2 igmp IGMP, 6 tcp TCP, 17 udp UDP, 41 ipv6 IPv6, 47 gre GRE, 50 esp IPSEC-ESP,
  51 ah IPSEC-AH, 58 ipv6-icmp IPv6-ICMP, 132 sctp SCTP`;

const TCP_SERVICES = `7 echo, 9 discard sink null, 13 daytime, 20 ftp-data, 21 ftp, 22 ssh, 23 telnet, 25 smtp mail,
  37 time timserver, 43 whois nicname, 53 domain, 70 gopher, 79 finger, 80 http www, 110 pop3 pop-3,
  113 auth authentication tap ident, 119 nntp readnews untp, 143 imap2 imap, 161 snmp, 179 bgp, 389 ldap, 443 https,
  465 submissions ssmtp smtps urd, 587 submission, 636 ldaps, 873 rsync, 993 imaps, 995 pop3s, 1080 socks, 2049 nfs,
  3306 mysql, 5432 postgresql postgres, 6379 redis, 6667 ircd, 6697 ircs-u, 8080 http-alt webcache, 9418 git`;

const UDP_SERVICES = `7 echo, 9 discard sink null, 13 daytime, 37 time timserver, 53 domain, 67 bootps, 68 bootpc,
  69 tftp, 123 ntp, 161 snmp, 389 ldap, 443 https, 514 syslog, 636 ldaps, 2049 nfs, 5353 mdns`;

function parse(list: string, protocol?: string): Entry[] {
  return list.split(/,\s+/).map((line) => {
    const [digits, name = '', ...aliases] = line.split(' ');
    const number = Number(digits);
    const fields = [name, aliases.join(' '), number];
    return protocol
      ? { name, aliases, number, protocol, fields: [...fields, protocol] }
      : { name, aliases, number, fields };
  });
}

const ROOT = { name: 'root', aliases: [], number: 0 };

export const DATABASES = {
  users: [{ ...ROOT, fields: ['root', 'x', 0, 0, '', '', 'root', '/tmp', '/bin/sh'] }],
  groups: [{ ...ROOT, fields: ['root', 'x', 0, ''] }],
  protocols: parse(PROTOCOLS),
  services: [...parse(TCP_SERVICES, 'tcp'), ...parse(UDP_SERVICES, 'udp')].sort((a, b) => a.number - b.number),
} satisfies Record<string, Entry[]>;

export type Database = keyof typeof DATABASES;
