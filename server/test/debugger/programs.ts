export const LIST = `push(list, n) {
  return alloc {value: n, next: list};
}
sum(list, count) {
  var total;
  total = 0;
  while (count > 0) {
    total = total + (*list).value;
    list = (*list).next;
    count = count - 1;
  }
  return total;
}
main() {
  var list, i;
  list = null;
  i = 0;
  while (3 > i) {
    list = push(list, i);
    output i;
    i = i + 1;
  }
  return sum(list, input);
}`;

export const BANK = {
  "main.teal": `import accounts::Account;
import accounts::open;
fun main(owner) = {
  var account := open(owner);
  var amounts := [10, 20, 30];
  for amount in amounts {
    account.deposit(amount);
  }
  print(account.balance);
  var name := read();
  print(name);
  return account.partner.balance;
}`,
  "accounts.teal": `var opened;
class Account(owner) = {
  var balance := 0;
  var partner;
  fun deposit(amount) = {
    balance := balance + amount;
    print(balance);
  }
}
fun open(owner) = {
  opened := 1;
  return new Account(owner);
}`,
};
