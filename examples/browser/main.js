import { parse } from 'tseitin-pruner';

const status = document.querySelector('[role=status]');

function addRow({ variable, name }) {
  const row = document.querySelector('tbody').insertRow();
  const label = name.replaceAll('_', ' ');
  const choice = Object.assign(document.createElement('select'), { ariaLabel: label });
  choice.append(new Option('either', ''), new Option('yes', variable), new Option('no', -variable));
  row.insertCell().append(label);
  row.insertCell().append(choice);
  return { choice, count: row.insertCell() };
}

function update(circuit, rows) {
  const assume = rows.map(({ choice }) => Number(choice.value)).filter(Boolean);
  const { modelCount, marginals } = circuit.marginals({ assume });
  status.textContent = `${modelCount} ${modelCount === 1n ? 'bicycle fits' : 'bicycles fit'} your choices.`;
  rows.forEach(({ choice, count }, index) => {
    count.textContent = marginals[index].modelCount;
    // Offer only what leaves a bicycle, given the other choices.
    const others = assume.filter((literal) => literal !== Number(choice.value));
    for (const option of [...choice.options].slice(1))
      option.disabled = circuit.count({ assume: [...others, Number(option.value)] }) === 0n;
  });
}

async function start() {
  const response = await fetch(new URL('../bicycle.cnf', import.meta.url));
  // It is compiled once. Each count after that is one pass over the circuit.
  const circuit = (await parse(await response.text())).prune();
  const rows = circuit.marginals().marginals.map(addRow);
  document.addEventListener('change', () => update(circuit, rows));
  update(circuit, rows);
}

start().catch((thrown) => (status.textContent = thrown.message));
